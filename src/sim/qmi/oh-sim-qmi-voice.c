/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The calls of the voice service. */

#include "sim/qmi/oh-sim-qmi-private.h"

#include "common/oh-error.h"
#include "sim/model/oh-sim-text.h"

enum {
  STATE_SETUP = 10,
  STATE_CLEARING = 8,
  TYPE_VOICE = 0,
  TYPE_VOICE_OVER_IP = 2,
  TYPE_EMERGENCY = 9,
  TYPE_SIGNALLING = 10,
  MODE_UMTS = 3,
  MODE_LTE = 4,
  REASON_OFFLINE = 0,
  REASON_NO_SERVICE = 21,
  REASON_CLIENT_END = 29,
  REASON_NETWORK_END = 104,
};

/* How one list of the calls is to come out. */
typedef struct {
  gboolean indication;
  gboolean early; /* calls that are just starting or ending show the state before */
  guint8 mode;
} View;

/* One of the lists in such a message. */
typedef struct {
  guint8 reply_field, indication_field;
  /* Returns FALSE if @call has no row. */
  gboolean (*add_row) (OhSimQmi *self, const OhSimCall *call, const View *view, GByteArray *rows);
} Column;

static guint
to_end_reason (guint cause)
{
  static const guint8 reasons[] = {
    [1] = 141,  [3] = 142,  [6] = 143,  [8] = 144,   [16] = 145,  [17] = 146,
    [18] = 147, [19] = 148, [21] = 149, [22] = 150,  [27] = 152,  [28] = 153,
    [29] = 154, [31] = 156, [34] = 157, [38] = 158,  [41] = 159,  [42] = 160,
    [44] = 162, [47] = 163, [55] = 166, [57] = 167,  [58] = 168,  [63] = 169,
    [65] = 171, [68] = 170, [88] = 177, [102] = 186, [111] = 187, [127] = 188,
  };

  return cause < G_N_ELEMENTS (reasons) && reasons[cause] != 0 ? reasons[cause]
                                                               : REASON_NETWORK_END;
}

/* The state that a quirk puts before the real one, or 0. */
static guint
get_early_state (OhSimQmi *self, const OhSimCall *call)
{
  if (call->previous_state == OH_CALL_STATE_CONNECTING && oh_call_state_is_ringing (call->state))
    return oh_sim_qmi_has_quirk (self, "qmi-setup-state") ? STATE_SETUP : 0;
  if (call->state == OH_CALL_STATE_DISCONNECTED)
    return oh_sim_qmi_has_quirk (self, "qmi-clearing-state") ? STATE_CLEARING : 0;
  return 0;
}

static gboolean
add_state (OhSimQmi *self, const OhSimCall *call, const View *view, GByteArray *rows)
{
  static const guint8 states[] = {
    [OH_CALL_STATE_DIALING] = 1,      [OH_CALL_STATE_INCOMING] = 2, [OH_CALL_STATE_ACTIVE] = 3,
    [OH_CALL_STATE_ALERTING] = 5,     [OH_CALL_STATE_HELD] = 6,     [OH_CALL_STATE_WAITING] = 7,
    [OH_CALL_STATE_DISCONNECTED] = 9,
  };
  guint early_state = view->early ? get_early_state (self, call) : 0;
  guint type = oh_sim_qmi_has_quirk (self, "qmi-volte") ? TYPE_VOICE_OVER_IP : TYPE_VOICE;

  /* The voice service lists no data session. Its own kind of row that is no call stands in. */
  if (call->data)
    type = TYPE_SIGNALLING;
  else if (call->emergency)
    type = TYPE_EMERGENCY;

  oh_sim_qmux_pack (rows, "1111111", call->id, early_state != 0 ? early_state : states[call->state],
                    type, call->direction == OH_DIRECTION_OUTGOING ? 1 : 2, view->mode,
                    call->multiparty, 0);
  return TRUE;
}

static gboolean
add_number (OhSimQmi *self, const OhSimCall *call, const View *view, GByteArray *rows)
{
  static const guint8 presentations[] = {
    [OH_PRESENTATION_WITHHELD] = 1,
    [OH_PRESENTATION_UNAVAILABLE] = 2,
    [OH_PRESENTATION_PAYPHONE] = 4,
  };

  if (view->early && get_early_state (self, call) == STATE_SETUP &&
      oh_sim_qmi_has_quirk (self, "qmi-late-number"))
    return FALSE;

  oh_sim_qmux_pack (rows, "11s", call->id, presentations[call->presentation], call->number);
  return TRUE;
}

static gboolean
add_name (OhSimQmi *self, const OhSimCall *call, const View *view, GByteArray *rows)
{
  g_autoptr (GByteArray) ucs2 = NULL;

  if (*call->name == '\0')
    return FALSE;

  if (g_str_is_ascii (call->name)) {
    oh_sim_qmux_pack (rows, "111s", call->id, 0, 0x0F, call->name);
    return TRUE;
  }

  ucs2 = oh_sim_text_to_ucs2 (call->name);
  g_byte_array_set_size (ucs2, MIN (ucs2->len, G_MAXUINT8 - 1));
  oh_sim_qmux_pack (rows, "1111b", call->id, 0, 0x48, ucs2->len, ucs2);
  return TRUE;
}

static gboolean
add_ringback (OhSimQmi *self, const OhSimCall *call, const View *view, GByteArray *rows)
{
  if (call->state != OH_CALL_STATE_ALERTING)
    return FALSE;

  oh_sim_qmux_pack (rows, "11", call->id, self->settings->ringback);
  return TRUE;
}

static gboolean
add_end_reason (OhSimQmi *self, const OhSimCall *call, const View *view, GByteArray *rows)
{
  if (call->state != OH_CALL_STATE_DISCONNECTED || (view->early && get_early_state (self, call)))
    return FALSE;

  oh_sim_qmux_pack (rows, "12", call->id,
                    call->ended_here ? REASON_CLIENT_END : to_end_reason (call->cause));
  return TRUE;
}

static gboolean
has_vanished (OhSimQmi *self, const OhSimCall *call)
{
  return call->state == OH_CALL_STATE_DISCONNECTED &&
         call->previous_state == OH_CALL_STATE_WAITING &&
         oh_sim_qmi_has_quirk (self, "qmi-vanishing-waiting");
}

static void
add_calls (OhSimQmi *self, const View *view, GByteArray *fields)
{
  static const Column columns[] = {
    { 0x10, 0x01, add_state },    { 0x11, 0x10, add_number },     { 0x12, 0x11, add_name },
    { 0x13, 0x12, add_ringback }, { 0x18, 0x14, add_end_reason },
  };
  const GPtrArray *calls = oh_sim_calls_get_all (self->calls);

  for (const Column *column = columns; column < columns + G_N_ELEMENTS (columns); column++) {
    guint8 field = view->indication ? column->indication_field : column->reply_field;
    g_autoptr (GByteArray) rows = g_byte_array_new ();
    guint count = 0;

    for (guint i = 0; i < calls->len; i++) {
      if (!has_vanished (self, calls->pdata[i]))
        count += column->add_row (self, calls->pdata[i], view, rows);
    }
    /* Optional fields start at 0x10. */
    if (count > 0 || field < 0x10)
      oh_sim_qmux_add (fields, field, "1b", count, rows);
  }
}

static void
indicate_calls (OhSimQmi *self, gboolean early, guint8 mode)
{
  g_autoptr (GByteArray) fields = g_byte_array_new ();

  add_calls (self, &(View){ .indication = TRUE, .early = early, .mode = mode }, fields);
  oh_sim_qmi_indicate (self, SERVICE_VOICE, 0x2E, FALSE, fields);
}

static void
on_calls_changed (OhSimQmi *self)
{
  const GPtrArray *calls = oh_sim_calls_get_all (self->calls);
  gboolean early = FALSE;

  if (oh_sim_qmi_has_quirk (self, "qmi-no-indications") ||
      (oh_sim_qmi_has_quirk (self, "qmi-lost-ring") &&
       oh_sim_calls_find_state (self->calls, OH_CALL_STATE_INCOMING) != NULL))
    return;

  for (guint i = 0; i < calls->len; i++)
    early |= get_early_state (self, calls->pdata[i]) != 0;
  if (early)
    indicate_calls (self, TRUE, MODE_LTE);

  indicate_calls (self, FALSE, MODE_LTE);
  if (oh_sim_qmi_has_quirk (self, "qmi-repeat"))
    indicate_calls (self, FALSE, MODE_UMTS);
}

void
oh_sim_qmi_watch_voice (OhSimQmi *self)
{
  oh_sim_qmi_connect (self, self->calls, "changed", on_calls_changed);
}

static OhSimQmiResult
subscribe (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  return oh_sim_qmi_subscribe (self, request, 0x12, 0);
}

static OhSimQmiResult
get_calls (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  add_calls (self, &(View){ .mode = MODE_LTE }, reply);
  return RESULT_OK;
}

static OhSimQmiResult
dial (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  g_autofree char *number = oh_sim_qmux_get_text (request, 0x01, 0, G_MAXSIZE);
  gboolean emergency = oh_sim_qmux_get_byte (request, 0x10, 0) == TYPE_EMERGENCY;
  int identity = oh_sim_qmux_get_byte (request, 0x11, 0);
  OhCallerId caller_id = identity == 1   ? OH_CALLER_ID_SHOW
                         : identity == 2 ? OH_CALLER_ID_HIDE
                                         : OH_CALLER_ID_DEFAULT;
  g_autoptr (GError) error = NULL;
  guint id = oh_sim_calls_dial (self->calls, number, caller_id, emergency, &error);

  if (id != 0) {
    oh_sim_qmux_add (reply, 0x10, "1", id);
    return RESULT_OK;
  }

  if (error->code == OH_ERROR_RADIO_OFF)
    oh_sim_qmux_add (reply, 0x14, "2", REASON_OFFLINE);
  else if (error->code == OH_ERROR_NO_SERVICE)
    oh_sim_qmux_add (reply, 0x14, "2", REASON_NO_SERVICE);
  else if (error->code == OH_ERROR_INVALID_NUMBER)
    oh_sim_qmux_add (reply, 0x14, "2", to_end_reason (28));
  else if (error->code == OH_ERROR_RESTRICTED)
    oh_sim_qmux_add (reply, 0x14, "2", to_end_reason (8));
  return RESULT_CALL_FAILED;
}

static OhSimQmiResult
to_result (gboolean done)
{
  return done ? RESULT_OK : RESULT_INCOMPATIBLE_STATE;
}

static const OhSimCall *
find_call (OhSimQmi *self, const OhSimQmux *request, guint8 field)
{
  int id = oh_sim_qmux_get_byte (request, field, 0);

  return id > 0 ? oh_sim_calls_find (self->calls, id) : NULL;
}

/* The requests that name a call, and whose reply names it again. */
static OhSimQmiResult
act_on_call (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  const OhSimCall *call = find_call (self, request, 0x01);

  if (call == NULL)
    return RESULT_INVALID_ID;

  oh_sim_qmux_add (reply, 0x10, "1", call->id);
  switch (request->id) {
  case 0x21:
    return to_result (oh_sim_calls_end (self->calls, call->id, NULL));
  case 0x22:
    if (call->state != OH_CALL_STATE_INCOMING)
      return RESULT_INCOMPATIBLE_STATE;
    if (oh_sim_qmux_get_byte (request, 0x15, 0) == 1)
      return to_result (oh_sim_calls_end (self->calls, call->id, NULL));
    return to_result (oh_sim_calls_answer (self->calls, NULL));
  case 0x29:
    return to_result (
        oh_sim_calls_send_tone (self->calls, oh_sim_qmux_get_byte (request, 0x01, 1), NULL));
  default:
    return RESULT_OK;
  }
}

static OhSimQmiResult
manage_calls (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  const OhSimCall *call = find_call (self, request, 0x10);

  switch (oh_sim_qmux_get_byte (request, 0x01, 0)) {
  case 1:
    return to_result (oh_sim_calls_end_waiting_or_held (self->calls, NULL));
  case 2:
    return to_result (oh_sim_calls_end_and_swap (self->calls, NULL));
  case 3:
    return to_result (oh_sim_calls_swap (self->calls, NULL));
  case 4:
    return to_result (call != NULL && oh_sim_calls_split (self->calls, call->id, NULL));
  case 5:
    return to_result (oh_sim_calls_merge (self->calls, NULL));
  case 6:
    return to_result (oh_sim_calls_transfer (self->calls, NULL));
  case 8:
    return to_result (oh_sim_calls_end_states (self->calls, G_MAXUINT) > 0);
  case 9:
    return to_result (call != NULL && oh_sim_calls_end (self->calls, call->id, NULL));
  default:
    return RESULT_INVALID_ARGUMENT;
  }
}

/* Only deflection, and for every call: a real modem would insist on one over IP. */
static OhSimQmiResult
manage_ip_calls (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  g_autofree char *number = oh_sim_qmux_get_text (request, 0x14, 0, G_MAXSIZE);
  const OhSimCall *call = find_call (self, request, 0x10);

  if (oh_sim_qmux_get_byte (request, 0x01, 0) != 11)
    return RESULT_INVALID_ARGUMENT;
  return to_result (call != NULL && oh_call_state_is_ringing (call->state) &&
                    oh_sim_calls_deflect (self->calls, number, NULL));
}

const OhSimQmiCommand oh_sim_qmi_voice_commands[] = {
  { SERVICE_VOICE, 0x03, "subscribe", subscribe, 0 },
  { SERVICE_VOICE, 0x20, "dial", dial, 0x01 },
  { SERVICE_VOICE, 0x21, "end", act_on_call, 0 },
  { SERVICE_VOICE, 0x22, "answer", act_on_call, 0 },
  { SERVICE_VOICE, 0x29, "start-tone", act_on_call, 0 },
  { SERVICE_VOICE, 0x2A, "stop-tone", act_on_call, 0 },
  { SERVICE_VOICE, 0x2F, "get-calls", get_calls, 0 },
  { SERVICE_VOICE, 0x31, "manage-calls", manage_calls, 0 },
  { SERVICE_VOICE, 0x4E, "manage-ip-calls", manage_ip_calls, 0x14 },
  { 0 },
};
