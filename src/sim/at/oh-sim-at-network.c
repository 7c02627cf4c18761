/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Registration, operator and signal. */

#include "sim/at/oh-sim-at-private.h"

#define ACCESS_UTRAN 2

static char *
format_registration (OhSimAt *self)
{
  static const int states[] = {
    [OH_REGISTRATION_UNREGISTERED] = 0, [OH_REGISTRATION_REGISTERED] = 1,
    [OH_REGISTRATION_SEARCHING] = 2,    [OH_REGISTRATION_DENIED] = 3,
    [OH_REGISTRATION_UNKNOWN] = 4,      [OH_REGISTRATION_ROAMING] = 5,
  };
  int state = states[oh_sim_settings_get_registration (self->settings)];

  if (oh_sim_at_get (self, "+CREG") == 2 && oh_sim_settings_has_service (self->settings))
    return g_strdup_printf ("%d,\"0001\",\"00000001\",%d", state, ACCESS_UTRAN);
  return g_strdup_printf ("%d", state);
}

static AtResult
read_creg (OhSimAt *self, const OhSimAtCommand *command)
{
  g_autofree char *registration = format_registration (self);

  return oh_sim_at_reply (self, "+CREG: %d,%s", oh_sim_at_get (self, "+CREG"), registration);
}

static void
report_registration (OhSimAt *self)
{
  g_autofree char *registration = format_registration (self);

  if (oh_sim_at_get (self, "+CREG") > 0)
    oh_sim_at_report (self, "+CREG: %s", registration);
}

static AtResult
read_cops (OhSimAt *self, const OhSimAtCommand *command)
{
  int format = oh_sim_at_get (self, "+COPS");
  g_autofree char *name = NULL;

  if (!oh_sim_settings_has_service (self->settings))
    return oh_sim_at_reply (self, "+COPS: 0");
  name = format == 2 ? g_strconcat (self->settings->network_mcc, self->settings->network_mnc, NULL)
                     : oh_sim_at_encode (self, self->settings->operator_name);
  return oh_sim_at_reply (self, "+COPS: 0,%d,\"%s\",%d", format, name, ACCESS_UTRAN);
}

/* There is one network, which the modem chooses by itself. */
static AtResult
set_cops (OhSimAt *self, const OhSimAtCommand *command)
{
  int mode = oh_sim_at_command_get_number (command, 0, 0);
  int format = oh_sim_at_command_get_number (command, 1, oh_sim_at_get (self, "+COPS"));

  if ((mode != 0 && mode != 3) || format < 0 || format > 2)
    return AT_NOT_SUPPORTED;
  oh_sim_at_put (self, "+COPS", format);
  return AT_OK;
}

static guint
get_rssi (OhSimAt *self)
{
  return self->settings->radio ? (self->settings->strength * 31 + 50) / 100 : 99;
}

static AtResult
run_csq (OhSimAt *self, const OhSimAtCommand *command)
{
  return oh_sim_at_reply (self, "+CSQ: %u,99", get_rssi (self));
}

static void
report_strength (OhSimAt *self)
{
  if (oh_sim_at_get (self, "+SIMSTATE") == 1)
    oh_sim_at_report (self, "+CSQ: %u,99", get_rssi (self));
}

/* The network's emergency numbers. */
static AtResult
read_cen (OhSimAt *self, const OhSimAtCommand *command)
{
  oh_sim_at_reply (self, "+CEN1: %d,%s", oh_sim_at_get (self, "+CEN"), self->settings->network_mcc);
  for (GStrv number = self->settings->network_emergency_numbers; *number != NULL; number++)
    oh_sim_at_reply (self, "+CEN2: 0,\"%s\"", *number);
  return AT_OK;
}

static void
report_emergency_numbers (OhSimAt *self)
{
  if (oh_sim_at_get (self, "+CEN") != 1)
    return;
  oh_sim_at_report (self, "+CEN1: 1,%s", self->settings->network_mcc);
  for (GStrv number = self->settings->network_emergency_numbers; *number != NULL; number++)
    oh_sim_at_report (self, "+CEN2: 0,\"%s\"", *number);
}

void
oh_sim_at_watch_network (OhSimAt *self)
{
  oh_sim_at_watch (self, self->modem, "changed::registration", report_registration);
  oh_sim_at_watch (self, self->modem, "changed::network-mcc", report_registration);
  oh_sim_at_watch (self, self->modem, "changed::network-mnc", report_registration);
  oh_sim_at_watch (self, self->modem, "changed::operator", report_registration);
  oh_sim_at_watch (self, self->modem, "changed::strength", report_strength);
  oh_sim_at_watch (self, self->modem, "changed::network-emergency-numbers",
                   report_emergency_numbers);
}

const AtEntry oh_sim_at_network_commands[] = {
  { "+CEN", .max = 1, .read = read_cen },
  { "+COPS", .read = read_cops, .set = set_cops },
  { "+CREG", .max = 2, .read = read_creg },
  { "+CSQ", .run = run_csq },
  { 0 },
};
