/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* org.kde.telephony.DeviceUtils */

#include "common/oh-bus.h"
#include "common/oh-error.h"
#include "common/oh-object.h"
#include "ui-bridge/oh-variant.h"
#include "ui-bridge/plasma/oh-plasma.h"

static GVariant *
list_devices (OhPlasma *self)
{
  return g_variant_new ("(^as)",
                        (const char *[]){ self->has_line ? OH_PLASMA_DEVICE : NULL, NULL });
}

static void
handle_device_list (OhPlasma *self, GVariant *args, GDBusMethodInvocation *invocation)
{
  g_dbus_method_invocation_return_value (invocation, list_devices (self));
}

static void
on_identified (GObject *source, GAsyncResult *result, gpointer invocation)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GVariant) reply = oh_telecom_call_finish (result, &error);
  g_autoptr (GVariant) answer = reply != NULL ? g_variant_get_child_value (reply, 1) : NULL;
  g_auto (GStrv) lines = NULL;

  if (reply == NULL) {
    oh_error_return (invocation, error);
    return;
  }

  lines = g_strsplit (oh_dict_get_string (answer, "message"), "\n", -1);
  for (char **line = lines; *line != NULL; line++) {
    const char *label_end = strrchr (*line, ' ');

    /* The window has a label of its own. */
    if (label_end != NULL)
      oh_set_str (line, label_end + 1);
  }
  g_dbus_method_invocation_return_value (invocation, g_variant_new ("(^as)", lines));
}

/* This is the window's way of dialing *#06#. */
static void
handle_identifiers (OhPlasma *self, GVariant *args, GDBusMethodInvocation *invocation)
{
  oh_telecom_call (self->bridge->telecom, OH_TELECOM_PATH, OH_TELECOM_INTERFACE, "Dial",
                   g_variant_new ("(sa{sv})", "*#06#", NULL), G_VARIANT_TYPE ("(oa{sv})"), NULL,
                   on_identified, invocation);
}

const OhPlasmaMethod oh_plasma_device_methods[] = {
  { "deviceUniList", handle_device_list },
  { "equipmentIdentifiers", handle_identifiers },
  { NULL },
};

/* By this the dialer matches callers with contacts in national spelling. */
void
oh_plasma_tell_country (OhPlasma *self)
{
  if (self->country != NULL)
    oh_plasma_emit (self, OH_PLASMA_DEVICES, "countryCodeChanged",
                    g_variant_new ("(s)", self->country));
}

static void
update (OhPlasma *self)
{
  OhTelecom *telecom = self->bridge->telecom;
  g_auto (GStrv) lines = oh_telecom_list (telecom, OH_LINE_INTERFACE);
  const char *country = "";

  if (self->has_line != (lines[0] != NULL)) {
    self->has_line = !self->has_line;
    oh_plasma_emit (self, OH_PLASMA_DEVICES, "deviceUniListChanged", list_devices (self));
  }

  for (char **line = lines; *line != NULL && *country == '\0'; line++)
    country = oh_dict_get_string (oh_telecom_get_properties (telecom, *line, OH_LINE_INTERFACE),
                                  "Country");
  if (*country != '\0' && oh_set_str (&self->country, country))
    oh_plasma_tell_country (self);
}

void
oh_plasma_follow_lines (OhPlasma *self)
{
  g_signal_connect_swapped (self->bridge->telecom, "connected", G_CALLBACK (update), self);
  g_signal_connect_swapped (self->bridge->telecom, "changed", G_CALLBACK (update), self);
  update (self);
}
