/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Forwarding, call waiting, the identities, the network's notices, and the volume. */

#include "sim/at/oh-sim-at-private.h"
#include "sim/model/oh-sim-supplements.h"

#define QUERY 2
#define INTERNATIONAL 145

AtResult
oh_sim_at_reply_status (OhSimAt *self, const char *name, gboolean active, int classes)
{
  active = active && (classes & AT_CLASS_VOICE);
  return oh_sim_at_reply (self, "%s: %d,%d", name, active, active ? AT_CLASS_VOICE : classes);
}

static AtResult
query_forwarding (OhSimAt *self, OhSimForward reason, int classes)
{
  const OhSimForwarding *rule = &self->settings->forward[reason];
  g_autofree char *number = oh_sim_at_format_number (self, rule->number);

  if (*rule->number == '\0' || !(classes & AT_CLASS_VOICE))
    return oh_sim_at_reply_status (self, "+CCFC", FALSE, classes);
  if (reason == OH_SIM_FORWARD_NO_REPLY)
    return oh_sim_at_reply (self, "+CCFC: %d,1,%s,,,%u", rule->active, number,
                            self->settings->no_reply_time);
  return oh_sim_at_reply (self, "+CCFC: %d,1,%s", rule->active, number);
}

static AtResult
set_ccfc (OhSimAt *self, const OhSimAtCommand *command)
{
  int reason = oh_sim_at_command_get_number (command, 0, -1);
  int mode = oh_sim_at_command_get_number (command, 1, -1);
  const char *digits = oh_sim_at_command_get_text (command, 2);
  gboolean needs_plus =
      oh_sim_at_command_get_number (command, 3, 0) == INTERNATIONAL && g_ascii_isdigit (*digits);
  g_autofree char *number = g_strconcat (needs_plus ? "+" : "", digits, NULL);
  int classes = oh_sim_at_command_get_number (command, 4, AT_DEFAULT_CLASSES);
  g_autoptr (GError) error = NULL;

  if (reason < 0 || mode < 0 || mode > OH_SIM_SS_ERASE || classes < 0)
    return AT_INCORRECT_PARAMETERS;
  if (mode == QUERY && reason >= OH_SIM_FORWARD_ALL)
    return AT_NOT_ALLOWED;
  if (mode != QUERY && !(classes & AT_CLASS_VOICE))
    return AT_NOT_SUPPORTED;

  if (mode != QUERY)
    oh_sim_supplements_forward (self->modem, reason, mode, number,
                                oh_sim_at_command_get_number (command, 7, 0), &error);
  else if (oh_sim_supplements_check (self->modem, &error))
    query_forwarding (self, reason, classes);
  return oh_sim_at_result (self, error);
}

static AtResult
set_ccwa (OhSimAt *self, const OhSimAtCommand *command)
{
  int report = oh_sim_at_command_get_number (command, 0, oh_sim_at_get (self, "+CCWA"));
  int mode = oh_sim_at_command_get_number (command, 1, QUERY);
  int classes = oh_sim_at_command_get_number (command, 2, AT_DEFAULT_CLASSES);
  g_autoptr (GError) error = NULL;

  if (report < 0 || report > 1 || mode < 0 || mode > QUERY || classes < 0)
    return AT_INCORRECT_PARAMETERS;
  oh_sim_at_put (self, "+CCWA", report);
  if (command->args->len < 2)
    return AT_OK;
  if (mode != QUERY && !(classes & AT_CLASS_VOICE))
    return AT_NOT_SUPPORTED;

  if (mode != QUERY)
    oh_sim_supplements_set_waiting (self->modem, mode, &error);
  else if (oh_sim_supplements_check (self->modem, &error))
    oh_sim_at_reply_status (self, "+CCWA", self->settings->call_waiting, classes);
  return oh_sim_at_result (self, error);
}

/* 1 is provisioned, and 2 that the network cannot be asked. */
static int
get_provision (OhSimAt *self)
{
  return oh_sim_settings_has_service (self->settings) ? 1 : 2;
}

static AtResult
read_identity (OhSimAt *self, const OhSimAtCommand *command)
{
  return oh_sim_at_reply (self, "%s: %d,%d", command->name, oh_sim_at_get (self, command->name),
                          get_provision (self));
}

static AtResult
run_colr (OhSimAt *self, const OhSimAtCommand *command)
{
  return oh_sim_at_reply (self, "+COLR: %d", get_provision (self) == 1 ? 0 : 2);
}

/* By +CLIR's <n>. */
static const char *const caller_ids[] = { "default", "hide", "show" };

static AtResult
read_clir (OhSimAt *self, const OhSimAtCommand *command)
{
  static const int modes[] = { [OH_CALLER_ID_HIDE] = 1, [OH_CALLER_ID_SHOW] = 2 };

  return oh_sim_at_reply (self, "+CLIR: %d,%u", modes[self->settings->caller_id],
                          get_provision (self) == 1 ? self->settings->clir : 2);
}

static AtResult
set_clir (OhSimAt *self, const OhSimAtCommand *command)
{
  int mode = oh_sim_at_command_get_number (command, 0, 0);

  if (mode < 0 || mode >= (int) G_N_ELEMENTS (caller_ids))
    return AT_INCORRECT_PARAMETERS;
  oh_sim_modem_set (self->modem, "caller-id", caller_ids[mode], NULL);
  return AT_OK;
}

static AtResult
set_cssn (OhSimAt *self, const OhSimAtCommand *command)
{
  oh_sim_at_put (self, "+CSSI", oh_sim_at_command_get_number (command, 0, 0) == 1);
  oh_sim_at_put (self, "+CSSU", oh_sim_at_command_get_number (command, 1, 0) == 1);
  return AT_OK;
}

static void
report_notice (OhSimAt *self, guint notice, guint id)
{
  static const struct {
    const char *name;
    int code;
  } reports[] = {
    [OH_SIM_NOTICE_OUTGOING_FORWARDED] = { "+CSSI", 2 },
    [OH_SIM_NOTICE_OUTGOING_BARRED] = { "+CSSI", 5 },
    [OH_SIM_NOTICE_REMOTE_BARRED] = { "+CSSI", 6 },
    [OH_SIM_NOTICE_INCOMING_FORWARDED] = { "+CSSU", 0 },
    [OH_SIM_NOTICE_REMOTE_HELD] = { "+CSSU", 2 },
    [OH_SIM_NOTICE_REMOTE_RESUMED] = { "+CSSU", 3 },
    [OH_SIM_NOTICE_REMOTE_CONFERENCE] = { "+CSSU", 4 },
  };

  if (oh_sim_at_get (self, reports[notice].name) == 1)
    oh_sim_at_report (self, "%s: %d", reports[notice].name, reports[notice].code);
  oh_sim_at_flush (self);
}

static AtResult
read_clvl (OhSimAt *self, const OhSimAtCommand *command)
{
  return oh_sim_at_reply (self, "+CLVL: %u", self->settings->volume);
}

static AtResult
set_clvl (OhSimAt *self, const OhSimAtCommand *command)
{
  g_autoptr (GError) error = NULL;

  oh_sim_modem_set (self->modem, "volume", oh_sim_at_command_get_text (command, 0), &error);
  return oh_sim_at_result (self, error);
}

static AtResult
read_cmut (OhSimAt *self, const OhSimAtCommand *command)
{
  return oh_sim_at_reply (self, "+CMUT: %d", self->settings->muted);
}

static AtResult
set_cmut (OhSimAt *self, const OhSimAtCommand *command)
{
  int muted = oh_sim_at_command_get_number (command, 0, -1);

  if (muted != 0 && muted != 1)
    return AT_INCORRECT_PARAMETERS;
  oh_sim_modem_set (self->modem, "muted", muted ? "on" : "off", NULL);
  return AT_OK;
}

void
oh_sim_at_watch_supplements (OhSimAt *self)
{
  oh_sim_at_watch (self, self->calls, "notice", report_notice);
}

const AtEntry oh_sim_at_supplement_commands[] = {
  { "+CCFC", .set = set_ccfc, .test = "(0-5)" },
  { "+CCWA", .max = 1, .set = set_ccwa },
  { "+CDIP", .max = 1, .read = read_identity },
  { "+CLIP", .max = 1, .read = read_identity },
  { "+CLIR", .read = read_clir, .set = set_clir, .test = "(0-2)" },
  { "+CLVL", .read = read_clvl, .set = set_clvl, .test = "(0-5)" },
  { "+CMUT", .read = read_cmut, .set = set_cmut, .test = "(0,1)" },
  { "+CNAP", .max = 1, .read = read_identity },
  { "+COLP", .max = 1, .read = read_identity },
  { "+COLR", .run = run_colr },
  { "+CSSN", .set = set_cssn, .test = "(0,1),(0,1)" },
  { 0 },
};
