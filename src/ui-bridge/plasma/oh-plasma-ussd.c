/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* org.kde.telephony.UssdUtils */

#include "config.h"

#include <glib/gi18n.h>

#include "common/oh-bus.h"
#include "ui-bridge/oh-async.h"
#include "ui-bridge/oh-variant.h"
#include "ui-bridge/plasma/oh-plasma.h"

#define WORD_JOINER "\342\201\240"

static void
emit_text (OhPlasma *self, const char *signal, const char *text)
{
  g_autoptr (GString) plain = g_string_new (text);

  /* The window's label takes text with a tag in it for markup, and would load its images. */
  g_string_replace (plain, "<", "<" WORD_JOINER, 0);
  oh_plasma_emit (self, OH_PLASMA_USSD, signal,
                  g_variant_new ("(ss)", OH_PLASMA_DEVICE, plain->str));
}

static void
on_answered (GObject *source, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GVariant) reply = oh_telecom_call_finish (result, &error);
  g_autoptr (GVariant) answer = NULL;
  const char *message;

  if (reply == NULL) {
    g_dbus_error_strip_remote_error (error);
    if (!oh_is_cancelled (error))
      emit_text (self, "errorReceived", error->message);
    return;
  }

  /* The sheet spins until it has some text. */
  answer = g_variant_get_child_value (reply, g_variant_n_children (reply) - 1);
  message = oh_dict_get_string (answer, "message");
  emit_text (self, "notificationReceived", *message != '\0' ? message : _("Done."));
}

void
oh_plasma_send_code (OhPlasma *self, const char *code)
{
  emit_text (self, "initiated", code);
  oh_telecom_call (self->bridge->telecom, OH_TELECOM_PATH, OH_TELECOM_INTERFACE, "Dial",
                   g_variant_new ("(sa{sv})", code, NULL), G_VARIANT_TYPE ("(oa{sv})"),
                   self->cancellable, on_answered, self);
}

static void
handle_initiate (OhPlasma *self, GVariant *args, GDBusMethodInvocation *invocation)
{
  const char *code;

  /* An empty address would redial. */
  g_variant_get_child (args, 1, "&s", &code);
  if (*code != '\0')
    oh_plasma_send_code (self, code);
  g_dbus_method_invocation_return_value (invocation, NULL);
}

static void
handle_respond (OhPlasma *self, GVariant *args, GDBusMethodInvocation *invocation)
{
  emit_text (self, "errorReceived", _("The network is not waiting for a reply"));
  g_dbus_method_invocation_return_value (invocation, NULL);
}

static void
handle_cancel (OhPlasma *self, GVariant *args, GDBusMethodInvocation *invocation)
{
  g_dbus_method_invocation_return_value (invocation, NULL);
}

const OhPlasmaMethod oh_plasma_ussd_methods[] = {
  { "initiate", handle_initiate },
  { "respond", handle_respond },
  { "cancel", handle_cancel },
  { NULL },
};
