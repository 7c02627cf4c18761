/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The device, its network and its emergency numbers. Some of it is here only for ModemManager. */

#include "sim/qmi/oh-sim-qmi-private.h"

enum {
  MODE_ONLINE = 0,
  MODE_LOW_POWER = 1,
  RADIO_GSM = 4,
  RADIO_UMTS = 5,
  RADIO_LTE = 8,
};

static guint
to_number (const char *digits)
{
  return g_ascii_strtoull (digits, NULL, 10);
}

static OhSimQmiResult
get_capabilities (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  /* Bit rates; calls and data, though not at once; a SIM; the radios. */
  oh_sim_qmux_add (reply, 0x01, "44111111", 50000000, 100000000, 4, 2, 3, RADIO_GSM, RADIO_UMTS,
                   RADIO_LTE);
  return RESULT_OK;
}

static OhSimQmiResult
get_identity (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  static const char *const texts[] = { "Offhook", "Simulated QMI modem", "1.0" };

  oh_sim_qmux_add (reply, 0x01, "t", texts[request->id - 0x21]);
  return RESULT_OK;
}

static OhSimQmiResult
get_own_number (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  if (self->settings->sim != OH_SIM_STATE_READY || *self->settings->own_number == '\0')
    return RESULT_NOT_PROVISIONED;

  oh_sim_qmux_add (reply, 0x01, "t", self->settings->own_number);
  return RESULT_OK;
}

static OhSimQmiResult
get_ids (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  oh_sim_qmux_add (reply, 0x11, "t", self->settings->imei);
  return RESULT_OK;
}

static OhSimQmiResult
get_mode (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  oh_sim_qmux_add (reply, 0x01, "1", self->settings->radio ? MODE_ONLINE : MODE_LOW_POWER);
  return RESULT_OK;
}

static OhSimQmiResult
set_mode (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  int mode = oh_sim_qmux_get_byte (request, 0x01, 0);

  if (mode != MODE_ONLINE && mode != MODE_LOW_POWER)
    return RESULT_INVALID_ARGUMENT;
  if (self->settings->radio == (mode == MODE_ONLINE))
    return RESULT_NO_EFFECT;

  oh_sim_modem_set (self->modem, "radio", mode == MODE_ONLINE ? "on" : "off", NULL);
  return RESULT_OK;
}

static OhSimQmiResult
subscribe_to_mode (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  return oh_sim_qmi_subscribe (self, request, 0x14, 0);
}

static void
on_radio_changed (OhSimQmi *self)
{
  g_autoptr (GByteArray) fields = g_byte_array_new ();

  oh_sim_qmux_add (fields, 0x14, "1", self->settings->radio ? MODE_ONLINE : MODE_LOW_POWER);
  oh_sim_qmi_indicate (self, SERVICE_DMS, 0x01, TRUE, fields);
}

static void
add_serving_system (OhSimQmi *self, gboolean indication, GByteArray *fields)
{
  static const guint8 states[] = {
    [OH_REGISTRATION_UNREGISTERED] = 0, [OH_REGISTRATION_REGISTERED] = 1,
    [OH_REGISTRATION_ROAMING] = 1,      [OH_REGISTRATION_SEARCHING] = 2,
    [OH_REGISTRATION_DENIED] = 3,       [OH_REGISTRATION_UNKNOWN] = 4,
  };
  const OhSimSettings *settings = self->settings;
  OhRegistration registration = oh_sim_settings_get_registration (settings);
  guint mcc = to_number (settings->network_mcc), mnc = to_number (settings->network_mnc);

  /* The state; attached for calls and for data (2 is no); a 3GPP network; the radios. */
  if (!oh_sim_settings_has_service (settings)) {
    oh_sim_qmux_add (fields, 0x01, "111111", states[registration], 2, 2, 0, 1, 0);
    return;
  }

  oh_sim_qmux_add (fields, 0x01, "111111", states[registration], 1, 1, 2, 1, RADIO_LTE);
  oh_sim_qmux_add (fields, 0x10, "1", registration != OH_REGISTRATION_ROAMING);
  oh_sim_qmux_add (fields, 0x12, "22s", mcc, mnc, settings->operator_name);
  oh_sim_qmux_add (fields, indication ? 0x29 : 0x27, "221", mcc, mnc,
                   strlen (settings->network_mnc) == 3);
}

static OhSimQmiResult
get_serving_system (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  add_serving_system (self, FALSE, reply);
  return RESULT_OK;
}

static void
on_network_changed (OhSimQmi *self)
{
  g_autoptr (GByteArray) fields = g_byte_array_new ();

  add_serving_system (self, TRUE, fields);
  oh_sim_qmi_indicate (self, SERVICE_NAS, 0x24, FALSE, fields);
}

static OhSimQmiResult
get_strength (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  int dbm = -113 + 2 * (int) ((MIN (self->settings->strength, 100) * 31 + 50) / 100);

  if (!oh_sim_settings_has_service (self->settings))
    return RESULT_INFORMATION_UNAVAILABLE;

  oh_sim_qmux_add (reply, 0x01, "11", dbm, RADIO_LTE);
  return RESULT_OK;
}

static OhSimQmiResult
get_home_network (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  if (self->settings->sim != OH_SIM_STATE_READY)
    return RESULT_NOT_PROVISIONED;

  oh_sim_qmux_add (reply, 0x01, "22s", to_number (self->settings->mcc),
                   to_number (self->settings->mnc), "");
  return RESULT_OK;
}

static void
add_numbers (GByteArray *fields, guint8 field, GStrv numbers)
{
  g_autoptr (GByteArray) rows = g_byte_array_new ();

  for (guint i = 0; numbers[i] != NULL; i++)
    oh_sim_qmux_pack (rows, "1s", 0, numbers[i]);
  /* One session, the primary one. */
  if (rows->len > 0)
    oh_sim_qmux_add (fields, field, "111b", 1, 0, g_strv_length (numbers), rows);
}

static void
add_emergency_numbers (OhSimQmi *self, gboolean indication, GByteArray *fields)
{
  oh_sim_qmux_add (fields, indication ? 0x01 : 0x10, "1ss", 2, "911", "112");
  if (self->settings->sim != OH_SIM_STATE_ABSENT)
    add_numbers (fields, indication ? 0x11 : 0x12, self->settings->emergency_numbers);
  add_numbers (fields, indication ? 0x12 : 0x13, self->settings->network_emergency_numbers);
}

static OhSimQmiResult
get_emergency_numbers (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  add_emergency_numbers (self, FALSE, reply);
  return RESULT_OK;
}

static OhSimQmiResult
subscribe_to_emergency_numbers (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  return oh_sim_qmi_subscribe (self, request, 0x01, 2);
}

static void
on_emergency_numbers_changed (OhSimQmi *self)
{
  g_autoptr (GByteArray) fields = g_byte_array_new ();

  add_emergency_numbers (self, TRUE, fields);
  oh_sim_qmi_indicate (self, SERVICE_PBM, 0x0C, TRUE, fields);
}

const OhSimQmiCommand oh_sim_qmi_device_commands[] = {
  { SERVICE_DMS, 0x01, "subscribe", subscribe_to_mode, 0 },
  { SERVICE_DMS, 0x20, "get-capabilities", get_capabilities, 0 },
  { SERVICE_DMS, 0x21, "get-manufacturer", get_identity, 0 },
  { SERVICE_DMS, 0x22, "get-model", get_identity, 0 },
  { SERVICE_DMS, 0x23, "get-revision", get_identity, 0 },
  { SERVICE_DMS, 0x24, "get-own-number", get_own_number, 0 },
  { SERVICE_DMS, 0x25, "get-ids", get_ids, 0 },
  { SERVICE_DMS, 0x2D, "get-mode", get_mode, 0 },
  { SERVICE_DMS, 0x2E, "set-mode", set_mode, 0 },
  { SERVICE_NAS, 0x02, "set-event-report", NULL, 0 },
  { SERVICE_NAS, 0x03, "subscribe", NULL, 0 },
  { SERVICE_NAS, 0x20, "get-strength", get_strength, 0 },
  { SERVICE_NAS, 0x22, "register", NULL, 0 },
  { SERVICE_NAS, 0x24, "get-serving-system", get_serving_system, 0 },
  { SERVICE_NAS, 0x25, "get-home-network", get_home_network, 0 },
  { SERVICE_PBM, 0x01, "subscribe", subscribe_to_emergency_numbers, 0 },
  { SERVICE_PBM, 0x0E, "get-emergency-numbers", get_emergency_numbers, 0 },
  { 0 },
};

void
oh_sim_qmi_watch_device (OhSimQmi *self)
{
  static const char *const network[] = {
    "changed::registration",
    "changed::network-mcc",
    "changed::network-mnc",
    "changed::operator",
  };
  static const char *const emergency_numbers[] = {
    "changed::sim",
    "changed::emergency-numbers",
    "changed::network-emergency-numbers",
  };

  oh_sim_qmi_connect (self, self->modem, "changed::radio", on_radio_changed);
  for (guint i = 0; i < G_N_ELEMENTS (network); i++)
    oh_sim_qmi_connect (self, self->modem, network[i], on_network_changed);
  for (guint i = 0; i < G_N_ELEMENTS (emergency_numbers); i++)
    oh_sim_qmi_connect (self, self->modem, emergency_numbers[i], on_emergency_numbers_changed);
}
