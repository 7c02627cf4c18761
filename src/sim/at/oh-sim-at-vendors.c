/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The status reports of each family of modems, and the commands that turn them on. */

#include "sim/at/oh-sim-at-private.h"

static int
get_number_type (const OhSimCall *call)
{
  return *call->number == '+' ? 145 : 129;
}

static void
report_ccinfo (OhSimAt *self, const OhSimCall *call)
{
  g_autofree char *row = oh_sim_at_format_call (self, call, -1);

  oh_sim_at_report (self, "+QIND: \"ccinfo\",%s", row);
}

static void
report_dsci (OhSimAt *self, const OhSimCall *call)
{
  /* By the state in +CLCC. */
  static const int states[] = { 3, 1, 2, 7, 4, 5, 6 };

  oh_sim_at_report (
      self, "^DSCI: %u,%d,%d,%d,%s,%d", call->id, call->direction == OH_DIRECTION_INCOMING,
      states[oh_sim_at_call_state (call, 6)], call->data, call->number, get_number_type (call));
}

static void
report_clcc (OhSimAt *self, const OhSimCall *call)
{
  g_autofree char *row = oh_sim_at_format_call (self, call, 6);

  oh_sim_at_report (self, "+CLCC: %s", row);
}

/* Huawei says nothing of a ringing call, nor of hold. */
static void
report_huawei (OhSimAt *self, const OhSimCall *call)
{
  int type = call->emergency ? 9 : 0;
  int status = call->ended_here ? 29 : 104;

  if (call->data)
    return;
  if (call->state == OH_CALL_STATE_DIALING)
    oh_sim_at_report (self, "^ORIG:%u,%d", call->id, type);
  else if (call->state == OH_CALL_STATE_ALERTING)
    oh_sim_at_report (self, "^CONF:%u", call->id);
  else if (oh_sim_at_call_state (call, 6) == 0 && call->previous_state != OH_CALL_STATE_HELD &&
           call->previous_state != OH_CALL_STATE_ACTIVE)
    oh_sim_at_report (self, "^CONN:%u,%d", call->id, type);
  else if (call->state == OH_CALL_STATE_DISCONNECTED && oh_sim_at_has_quirk (self, "cend-short"))
    oh_sim_at_report (self, "^CEND:%u,0,%d", call->id, status);
  else if (call->state == OH_CALL_STATE_DISCONNECTED)
    oh_sim_at_report (self, "^CEND:%u,0,%d,%u", call->id, status, call->cause);
}

static void
report_ucallstat (OhSimAt *self, const OhSimCall *call)
{
  if (call->data)
    return;
  oh_sim_at_report (self, "+UCALLSTAT: %u,%d", call->id, oh_sim_at_call_state (call, 6));
  if (call->state == OH_CALL_STATE_ACTIVE && call->previous_state != OH_CALL_STATE_HELD &&
      call->previous_state != OH_CALL_STATE_ACTIVE)
    oh_sim_at_report (self, "+UCALLSTAT: %u,7", call->id);
}

static void
report_ecam (OhSimAt *self, const OhSimCall *call)
{
  /* By the state in +CLCC. */
  static const int states[] = { 3, 4, 1, 2, 6, 5, 0 };
  int state = states[oh_sim_at_call_state (call, 6)];
  g_autofree char *number = oh_sim_at_format_number (self, call->number);

  oh_sim_at_report (self, "#ECAM: %u,%d,%d,,,%s", call->id, state, call->data ? 2 : 1,
                    call->state == OH_CALL_STATE_DIALING ? number : "");
}

static void
on_call_changed (OhSimAt *self, const OhSimCall *call)
{
  static const struct {
    const char *register_name;
    void (*report) (OhSimAt *self, const OhSimCall *call);
  } reports[] = {
    { "+QINDCFG", report_ccinfo },      { "^DSCI", report_dsci }, { "+CLCC", report_clcc },
    { "+UCALLSTAT", report_ucallstat }, { "#ECAM", report_ecam },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (reports); i++)
    if (oh_sim_at_get (self, reports[i].register_name) == 1)
      reports[i].report (self, call);
  if (g_str_equal (self->settings->flavour, "huawei"))
    report_huawei (self, call);
}

static void
report_slcc (OhSimAt *self)
{
  const GPtrArray *calls = oh_sim_calls_get_all (self->calls);

  if (oh_sim_at_get (self, "^SLCC") != 1)
    return;
  for (guint i = 0; i < calls->len; i++) {
    const OhSimCall *call = calls->pdata[i];
    g_autofree char *number = oh_sim_at_format_number (self, call->number);

    /* As +CLCC, but for one more field: whether a traffic channel is assigned. */
    if (call->state != OH_CALL_STATE_DISCONNECTED)
      oh_sim_at_report (self, "^SLCC: %u,%d,%d,%d,%d,%d,%s", call->id,
                        call->direction == OH_DIRECTION_INCOMING, oh_sim_at_call_state (call, 6),
                        call->data, call->multiparty, call->state == OH_CALL_STATE_ACTIVE, number);
  }
  oh_sim_at_report (self, "^SLCC: ");
}

void
oh_sim_at_watch_vendor (OhSimAt *self)
{
  oh_sim_at_watch (self, self->calls, "call-changed", on_call_changed);
  oh_sim_at_watch (self, self->calls, "changed", report_slcc);
}

static AtResult
set_qindcfg (OhSimAt *self, const OhSimAtCommand *command)
{
  int enable = oh_sim_at_command_get_number (command, 1, -1);

  if (!g_str_equal (oh_sim_at_command_get_text (command, 0), "ccinfo") ||
      !g_str_equal (self->settings->flavour, "quectel"))
    return AT_ERROR;
  if (command->args->len == 1)
    return oh_sim_at_reply (self, "+QINDCFG: \"ccinfo\",%d", oh_sim_at_get (self, "+QINDCFG"));
  if (enable != 0 && enable != 1)
    return AT_ERROR;
  oh_sim_at_put (self, "+QINDCFG", enable);
  return AT_OK;
}

static AtResult
set_qurccfg (OhSimAt *self, const OhSimAtCommand *command)
{
  static const char *const ports[][2] = {
    { "usbat", "0" },
    { "usbmodem", "1" },
    { "uart1", "none" },
    { "all", "all" },
  };

  if (!g_str_equal (oh_sim_at_command_get_text (command, 0), "urcport"))
    return AT_ERROR;
  for (gsize i = 0; i < G_N_ELEMENTS (ports); i++) {
    if (command->args->len == 1 && g_str_equal (ports[i][1], self->settings->report_port))
      return oh_sim_at_reply (self, "+QURCCFG: \"urcport\",\"%s\"", ports[i][0]);
    if (g_str_equal (ports[i][0], oh_sim_at_command_get_text (command, 1)) &&
        oh_sim_modem_set (self->modem, "report-port", ports[i][1], NULL))
      return AT_OK;
  }
  return AT_ERROR;
}

const AtEntry oh_sim_at_vendor_commands[] = {
  { "+QINDCFG", .set = set_qindcfg, .flavour = "quectel" },
  { "+QURCCFG", .set = set_qurccfg, .flavour = "quectel" },
  { "^DSCI", .max = 1, .flavour = "quectel" },
  { "+CLCC", .max = 1, .run = oh_sim_at_list_calls, .flavour = "simcom" },
  { "^CURC", .max = 2, .flavour = "huawei" },
  { "+UCALLSTAT", .max = 1, .flavour = "ublox" },
  { "^SLCC", .max = 1, .flavour = "cinterion" },
  { "#ECAM", .max = 1, .flavour = "telit" },
  { 0 },
};
