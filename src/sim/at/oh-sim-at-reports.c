/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What every AT modem says about calls: rows of the list, rings, callers and ends. */

#include "sim/at/oh-sim-at-private.h"

/* Long enough that the client has read the ring by then. */
#define LATE_CLIP_MS 100

static char *
escape (const char *text)
{
  GString *escaped = g_string_new (text);

  g_string_replace (escaped, "\"", "\\22", 0);
  g_string_replace (escaped, "\r", "\\0D", 0);
  g_string_replace (escaped, "\n", "\\0A", 0);
  return g_string_free (escaped, FALSE);
}

char *
oh_sim_at_format_number (OhSimAt *self, const char *number)
{
  gboolean international = *number == '+';
  g_autofree char *text =
      escape (number + (international && oh_sim_at_has_quirk (self, "no-plus")));

  return g_strdup_printf ("\"%s\",%d", text, international ? 145 : *number != '\0' ? 129 : 128);
}

int
oh_sim_at_call_state (const OhSimCall *call, int ended)
{
  static const int states[] = {
    [OH_CALL_STATE_ACTIVE] = 0,   [OH_CALL_STATE_HELD] = 1,     [OH_CALL_STATE_DIALING] = 2,
    [OH_CALL_STATE_ALERTING] = 3, [OH_CALL_STATE_INCOMING] = 4, [OH_CALL_STATE_WAITING] = 5,
  };

  return call->state == OH_CALL_STATE_DISCONNECTED ? ended : states[call->state];
}

char *
oh_sim_at_format_call (OhSimAt *self, const OhSimCall *call, int ended)
{
  gboolean untold = call->state == OH_CALL_STATE_INCOMING && !self->clip_sent &&
                    oh_sim_at_has_quirk (self, "clip-after-list");
  g_autofree char *number = oh_sim_at_format_number (self, untold ? "" : call->number);

  return g_strdup_printf ("%u,%d,%d,%d,%d,%s", call->id, call->direction == OH_DIRECTION_INCOMING,
                          oh_sim_at_call_state (call, ended), call->data, call->multiparty, number);
}

static int
get_validity (const OhSimCall *call)
{
  switch (call->presentation) {
  case OH_PRESENTATION_WITHHELD:
    return 1;
  case OH_PRESENTATION_UNAVAILABLE:
    return 2;
  case OH_PRESENTATION_PAYPHONE:
    return 3;
  default:
    return 0;
  }
}

static void
report_name (OhSimAt *self, const OhSimCall *call)
{
  if (*call->name != '\0' && oh_sim_at_get (self, "+CNAP") == 1) {
    g_autofree char *encoded = oh_sim_at_encode (self, call->name);
    g_autofree char *name = escape (encoded);

    oh_sim_at_report (self, "+CNAP: \"%s\",0", name);
  }
}

static void
report_caller (OhSimAt *self)
{
  const OhSimCall *call = oh_sim_calls_find_state (self->calls, OH_CALL_STATE_INCOMING);
  g_autofree char *number = NULL;

  if (call == NULL)
    return;
  number = oh_sim_at_format_number (self, call->number);
  if (oh_sim_at_get (self, "+CLIP") == 1)
    oh_sim_at_report (self, "+CLIP: %s,\"\",0,\"\",%d", number, get_validity (call));
  report_name (self, call);
  self->clip_sent = TRUE;
}

static void
on_clip_timer (gpointer data)
{
  OhSimAt *self = data;

  self->clip_timer = 0;
  report_caller (self);
  oh_sim_at_flush (self);
}

static void
report_caller_later (OhSimAt *self)
{
  if (self->clip_timer == 0)
    self->clip_timer = g_timeout_add_once (LATE_CLIP_MS, on_clip_timer, self);
}

void
oh_sim_at_report_caller_after_list (OhSimAt *self)
{
  if (!self->clip_sent && oh_sim_at_has_quirk (self, "clip-after-list") &&
      oh_sim_calls_find_state (self->calls, OH_CALL_STATE_INCOMING) != NULL)
    report_caller_later (self);
}

static void
on_ring (OhSimAt *self, const OhSimCall *call)
{
  gboolean extended = oh_sim_at_get (self, "+CRC") == 1 || oh_sim_at_has_quirk (self, "cring");
  gboolean not_yet = (++self->rings == 1 && oh_sim_at_has_quirk (self, "clip-second-ring")) ||
                     (!self->clip_sent && oh_sim_at_has_quirk (self, "clip-after-list"));

  oh_sim_at_report (self, "%s", extended ? "+CRING: VOICE" : "RING");
  if (oh_sim_at_has_quirk (self, "clip-late"))
    report_caller_later (self);
  else if (!not_yet && !oh_sim_at_has_quirk (self, "no-clip"))
    report_caller (self);
  oh_sim_at_flush (self);
}

static void
report_end (OhSimAt *self, const OhSimCall *call)
{
  gboolean unanswered = oh_call_state_is_dialing (call->previous_state);
  AtResult result = unanswered && call->cause == OH_SIM_CAUSE_BUSY        ? AT_BUSY
                    : unanswered && call->cause == OH_SIM_CAUSE_NO_ANSWER ? AT_NO_ANSWER
                                                                          : AT_NO_CARRIER;

  if (call->id == self->dialing_id) {
    self->dialing_id = 0;
    oh_sim_at_finish (self, result);
  } else if (!call->ended_here && !oh_sim_at_has_quirk (self, "silent-end")) {
    oh_sim_at_report (self, "%s",
                      result == AT_BUSY        ? "BUSY"
                      : result == AT_NO_ANSWER ? "NO ANSWER"
                                               : "NO CARRIER");
  }
}

static void
on_call_changed (OhSimAt *self, const OhSimCall *call)
{
  g_autofree char *number = oh_sim_at_format_number (self, call->number);

  if (call->previous_state == OH_CALL_STATE_INCOMING && call->state != OH_CALL_STATE_INCOMING) {
    self->rings = 0;
    self->clip_sent = FALSE;
  }

  if (call->state == OH_CALL_STATE_DISCONNECTED) {
    report_end (self, call);
  } else if (call->state == OH_CALL_STATE_WAITING && oh_sim_at_get (self, "+CCWA") == 1) {
    oh_sim_at_report (self, "+CCWA: %s,1,\"\",%d", number, get_validity (call));
    report_name (self, call);
  } else if (call->state == OH_CALL_STATE_ACTIVE && call->id == self->dialing_id) {
    self->dialing_id = 0;
    oh_sim_at_report (self, "+COLP: %s", number);
    oh_sim_at_finish (self, AT_OK);
  }
}

void
oh_sim_at_watch_calls (OhSimAt *self)
{
  oh_sim_at_watch (self, self->calls, "call-changed", on_call_changed);
  oh_sim_at_watch (self, self->calls, "ring", on_ring);
}
