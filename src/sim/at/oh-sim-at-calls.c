/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The commands that control calls. */

#include "sim/at/oh-sim-at-private.h"

#define ALL_STATES G_MAXUINT

static AtResult
set_d (OhSimAt *self, const OhSimAtCommand *command)
{
  g_autofree char *number = g_strdup (oh_sim_at_command_get_text (command, 0));
  gsize length = strlen (number);
  OhCallerId caller_id = OH_CALLER_ID_DEFAULT;
  g_autoptr (GError) error = NULL;
  guint id;

  /* With no semicolon it is a data call, which this network does not carry. */
  if (length == 0 || number[--length] != ';')
    return AT_NO_CARRIER;
  if (length > 0 && g_ascii_tolower (number[length - 1]) == 'i')
    caller_id = number[--length] == 'I' ? OH_CALLER_ID_HIDE : OH_CALLER_ID_SHOW;
  number[length] = '\0';

  id = oh_sim_calls_dial (self->calls, number, caller_id, FALSE, &error);
  if (g_error_matches (error, OH_ERROR, OH_ERROR_RESTRICTED))
    return AT_NO_CARRIER;
  if (id == 0)
    return oh_sim_at_result (self, error);

  if (oh_sim_at_has_quirk (self, "colp-blocks") && oh_sim_at_get (self, "+COLP") == 1) {
    const OhSimCall *call = oh_sim_calls_find (self->calls, id);

    if (call != NULL && call->state != OH_CALL_STATE_ACTIVE) {
      self->dialing_id = id;
      return AT_PENDING;
    }
  }
  return AT_OK;
}

void
oh_sim_at_abort_dial (OhSimAt *self)
{
  guint id = self->dialing_id;

  self->dialing_id = 0;
  oh_sim_calls_end (self->calls, id, NULL);
  oh_sim_at_finish (self, AT_NO_CARRIER);
}

static AtResult
set_a (OhSimAt *self, const OhSimAtCommand *command)
{
  return oh_sim_calls_answer (self->calls, NULL) ? AT_OK : AT_NO_CARRIER;
}

/* Unlike +CHUP, this ends data sessions too. */
static AtResult
set_h (OhSimAt *self, const OhSimAtCommand *command)
{
  const GPtrArray *calls = oh_sim_calls_get_all (self->calls);

  if (oh_sim_at_has_quirk (self, "ath-ignored") || oh_sim_at_get (self, "+CVHU") == 1)
    return AT_OK;
  oh_sim_calls_end_states (self->calls, ALL_STATES);
  while (calls->len > 0)
    oh_sim_calls_end (self->calls, ((const OhSimCall *) calls->pdata[0])->id, NULL);
  return AT_OK;
}

static AtResult
run_chup (OhSimAt *self, const OhSimAtCommand *command)
{
  oh_sim_calls_end_states (
      self->calls, oh_sim_at_has_quirk (self, "chup-spares-held") ? ~OH_SIM_IN (HELD) : ALL_STATES);
  return AT_OK;
}

static AtResult
set_chld (OhSimAt *self, const OhSimAtCommand *command)
{
  static gboolean (*const operations[]) (OhSimCalls *, GError **) = {
    oh_sim_calls_end_waiting_or_held,
    oh_sim_calls_end_and_swap,
    oh_sim_calls_swap,
    oh_sim_calls_merge,
    oh_sim_calls_transfer,
  };
  int code = oh_sim_at_command_get_number (command, 0, -1);
  g_autoptr (GError) error = NULL;

  if (code >= 0 && code < (int) G_N_ELEMENTS (operations))
    operations[code](self->calls, &error);
  else if (code / 10 == 1)
    oh_sim_calls_end (self->calls, code % 10, &error);
  else if (code / 10 == 2)
    oh_sim_calls_split (self->calls, code % 10, &error);
  else
    return AT_INCORRECT_PARAMETERS;
  return oh_sim_at_result (self, error);
}

static AtResult
set_ctfr (OhSimAt *self, const OhSimAtCommand *command)
{
  g_autoptr (GError) error = NULL;

  oh_sim_calls_deflect (self->calls, oh_sim_at_command_get_text (command, 0), &error);
  return oh_sim_at_result (self, error);
}

AtResult
oh_sim_at_list_calls (OhSimAt *self, const OhSimAtCommand *command)
{
  const GPtrArray *calls = oh_sim_calls_get_all (self->calls);

  for (guint i = 0; i < calls->len; i++) {
    g_autofree char *row = oh_sim_at_format_call (self, calls->pdata[i], 6);

    oh_sim_at_reply (self, "+CLCC: %s", row);
  }
  oh_sim_at_report_caller_after_list (self);
  return AT_OK;
}

static void
on_tone_ended (gpointer data)
{
  OhSimAt *self = data;
  gboolean in_call = oh_sim_calls_find_state (self->calls, OH_CALL_STATE_ACTIVE) != NULL;

  self->tone_timer = 0;
  oh_sim_at_finish (self, in_call ? AT_OK : AT_NOT_ALLOWED);
}

static AtResult
set_vts (OhSimAt *self, const OhSimAtCommand *command)
{
  const char *tone = oh_sim_at_command_get_text (command, 0);
  g_autoptr (GError) error = NULL;

  if (strlen (tone) != 1 || (oh_sim_at_has_quirk (self, "vts-quoted") && !command->quoted))
    return AT_ERROR;
  if (!oh_sim_calls_send_tone (self->calls, *tone, &error))
    return oh_sim_at_result (self, error);
  if (!oh_sim_at_has_quirk (self, "vts-blocks"))
    return AT_OK;

  g_clear_handle_id (&self->tone_timer, g_source_remove);
  self->tone_timer = g_timeout_add_once (oh_sim_at_get (self, "+VTD") * 100, on_tone_ended, self);
  return AT_PENDING;
}

static AtResult
run_ceer (OhSimAt *self, const OhSimAtCommand *command)
{
  static const char *const texts[] = {
    [0] = "No cause information available",
    [1] = "Unassigned (unallocated) number",
    [8] = "Operator determined barring",
    [16] = "Normal call clearing",
    [17] = "User busy",
    [18] = "No user responding",
    [19] = "User alerting, no answer",
    [21] = "Call rejected",
    [28] = "Invalid number format",
    [31] = "Normal, unspecified",
    [34] = "No circuit/channel available",
    [38] = "Network out of order",
    [42] = "Switching equipment congestion",
  };
  guint cause = oh_sim_calls_get_last_cause (self->calls);

  if (cause < G_N_ELEMENTS (texts) && texts[cause] != NULL)
    return oh_sim_at_reply (self, "+CEER: %s", texts[cause]);
  return oh_sim_at_reply (self, "+CEER: Cause %u", cause);
}

static AtResult
run_cpas (OhSimAt *self, const OhSimAtCommand *command)
{
  if (oh_sim_calls_find_state (self->calls, OH_CALL_STATE_INCOMING) != NULL)
    return oh_sim_at_reply (self, "+CPAS: 3");
  return oh_sim_at_reply (self, "+CPAS: %d", oh_sim_calls_get_all (self->calls)->len > 0 ? 4 : 0);
}

const AtEntry oh_sim_at_call_commands[] = {
  { "A", .set = set_a },
  { "D", .set = set_d },
  { "H", .set = set_h },
  { "+CEER", .run = run_ceer },
  { "+CHLD", .set = set_chld, .test = "(0,1,1x,2,2x,3,4)" },
  { "+CHUP", .run = run_chup },
  { "+CLCC", .run = oh_sim_at_list_calls },
  { "+CPAS", .run = run_cpas },
  { "+CRC", .max = 1 },
  { "+CTFR", .set = set_ctfr },
  { "+CVHU", .max = 2 },
  { "+VTD", .max = 255 },
  { "+VTS", .set = set_vts, .test = "(0-9,A-D,*,#)" },
  { 0 },
};
