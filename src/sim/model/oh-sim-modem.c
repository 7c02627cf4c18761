/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "sim/model/oh-sim-modem.h"

#include "common/oh-object.h"

struct _OhSimModem {
  GObject parent_instance;
  OhSimSettings settings;
  OhSimCalls *calls;
};

G_DEFINE_FINAL_TYPE (OhSimModem, oh_sim_modem, G_TYPE_OBJECT)

static guint changed_signal;

static void
oh_sim_modem_finalize (GObject *object)
{
  OhSimModem *self = OH_SIM_MODEM (object);

  g_object_unref (self->calls);
  oh_sim_settings_clear (&self->settings);
  G_OBJECT_CLASS (oh_sim_modem_parent_class)->finalize (object);
}

static void
oh_sim_modem_class_init (OhSimModemClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_sim_modem_finalize;
  changed_signal =
      g_signal_new ("changed", OH_TYPE_SIM_MODEM, G_SIGNAL_RUN_LAST | G_SIGNAL_DETAILED, 0, NULL,
                    NULL, NULL, G_TYPE_NONE, 0);
  oh_signal_new (klass, "ussd", 2, G_TYPE_UINT, G_TYPE_STRING);
}

static void
oh_sim_modem_init (OhSimModem *self)
{
  oh_sim_settings_init (&self->settings);
  self->calls = oh_sim_calls_new (&self->settings);
}

OhSimModem *
oh_sim_modem_new (void)
{
  return g_object_new (OH_TYPE_SIM_MODEM, NULL);
}

OhSimCalls *
oh_sim_modem_get_calls (OhSimModem *self)
{
  return self->calls;
}

const OhSimSettings *
oh_sim_modem_get_settings (OhSimModem *self)
{
  return &self->settings;
}

gboolean
oh_sim_modem_set (OhSimModem *self, const char *key, const char *value, GError **error)
{
  OhRegistration registration = oh_sim_settings_get_registration (&self->settings);
  g_autofree char *old_value = oh_sim_settings_get (&self->settings, key);

  if (g_strcmp0 (old_value, value) == 0)
    return TRUE;
  if (!oh_sim_settings_set (&self->settings, key, value, error))
    return FALSE;

  oh_sim_calls_check_service (self->calls);
  if (!g_str_equal (key, "registration"))
    g_signal_emit (self, changed_signal, g_quark_from_string (key));
  if (registration != oh_sim_settings_get_registration (&self->settings))
    g_signal_emit (self, changed_signal, g_quark_from_static_string ("registration"));
  return TRUE;
}

gboolean
oh_sim_modem_set_number (OhSimModem *self, const char *key, guint value, GError **error)
{
  g_autofree char *text = g_strdup_printf ("%u", value);

  return oh_sim_modem_set (self, key, text, error);
}
