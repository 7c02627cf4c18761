/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/oh-call-list.h"

/* Short enough to lie within the subscriber number, whichever prefix precedes it. */
#define COMPARED_DIGITS 6

OhCallInfo *
oh_call_list_find (const GPtrArray *calls, guint index)
{
  for (guint i = 0; i < calls->len; i++) {
    OhCallInfo *call = calls->pdata[i];

    if (call->index == index)
      return call;
  }
  return NULL;
}

OhCallInfo *
oh_call_list_find_ringing (const GPtrArray *calls)
{
  for (guint i = 0; i < calls->len; i++) {
    OhCallInfo *call = calls->pdata[i];

    if (oh_call_state_is_ringing (call->state))
      return call;
  }
  return NULL;
}

gboolean
oh_numbers_conflict (const char *a, const char *b)
{
  gsize length;

  if (a == NULL || b == NULL)
    return FALSE;

  length = MIN (MIN (strlen (a), strlen (b)), COMPARED_DIGITS);
  return !g_str_has_suffix (a, b + strlen (b) - length);
}

/* A modem hands a free index to the next call at once, so a call can end and another begin between
 * two looks at the list. */
static gboolean
is_another_call (const OhCallInfo *call, const OhCallInfo *row)
{
  if (row->state == OH_CALL_STATE_DISCONNECTED)
    return FALSE;
  if (oh_call_state_is_ringing (row->state))
    return !oh_call_state_is_ringing (call->state) ||
           oh_numbers_conflict (call->number, row->number);
  if (oh_call_state_is_dialing (row->state))
    return !oh_call_state_is_dialing (call->state) ||
           oh_numbers_conflict (call->number, row->number);
  return call->direction != row->direction;
}

static void
end_call (GPtrArray *calls, OhCallInfo *call, GPtrArray *ended)
{
  guint position = 0;

  g_ptr_array_find (calls, call, &position);
  call->state = OH_CALL_STATE_DISCONNECTED;
  g_ptr_array_add (ended, g_ptr_array_steal_index (calls, position));
}

static OhCallInfo *
add_call (GPtrArray *calls, const OhCallInfo *row)
{
  OhCallInfo *call = oh_call_info_new ();
  guint position = 0;

  call->index = row->index;
  call->direction = row->direction;
  if (oh_call_state_is_ringing (row->state))
    call->direction = OH_DIRECTION_INCOMING;
  else if (oh_call_state_is_dialing (row->state))
    call->direction = OH_DIRECTION_OUTGOING;

  while (position < calls->len && ((OhCallInfo *) calls->pdata[position])->index < row->index)
    position++;
  g_ptr_array_insert (calls, position, call);
  return call;
}

static gboolean
update_call (OhCallInfo *call, const OhCallInfo *row)
{
  gboolean changed = oh_call_info_merge_party (call, row);

  if (!oh_call_state_is_ringing (call->state) || !oh_call_state_is_ringing (row->state)) {
    changed |= call->state != row->state;
    call->state = row->state;
  }

  changed |= call->multiparty != row->multiparty || call->local_ringback != row->local_ringback;
  call->multiparty = row->multiparty;
  call->local_ringback = row->local_ringback;
  call->emergency |= row->emergency;

  if (row->cause != OH_CAUSE_UNKNOWN)
    call->cause = row->cause;
  if (row->reason != NULL) {
    g_free (call->reason);
    call->reason = g_utf8_make_valid (row->reason, -1);
  }
  return changed;
}

static gboolean
apply_row (GPtrArray *calls, const OhCallInfo *row, GPtrArray *ended)
{
  OhCallInfo *call = oh_call_list_find (calls, row->index);
  gboolean changed;

  if (row->index == 0 || row->state < OH_CALL_STATE_DIALING ||
      row->state == OH_CALL_STATE_DISCONNECTING || row->state > OH_CALL_STATE_DISCONNECTED)
    return FALSE;
  if (call == NULL && row->state == OH_CALL_STATE_DISCONNECTED)
    return FALSE;

  if (call != NULL && is_another_call (call, row))
    end_call (calls, g_steal_pointer (&call), ended);
  if (call == NULL)
    call = add_call (calls, row);

  changed = update_call (call, row);
  if (row->state == OH_CALL_STATE_DISCONNECTED)
    end_call (calls, call, ended);
  return changed;
}

/* Modems say "waiting" beside a mere data session, and go on saying it after the other call has
 * gone. Some keep the conference flag on its last member. */
static gboolean
normalize (GPtrArray *calls)
{
  OhCallState ringing = calls->len > 1 ? OH_CALL_STATE_WAITING : OH_CALL_STATE_INCOMING;
  gboolean changed = FALSE;

  for (guint i = 0; i < calls->len; i++) {
    OhCallInfo *call = calls->pdata[i];

    if (oh_call_state_is_ringing (call->state) && call->state != ringing) {
      call->state = ringing;
      changed = TRUE;
    }
    if (calls->len == 1)
      call->multiparty = FALSE;
  }
  return changed;
}

gboolean
oh_call_list_apply_row (GPtrArray *calls, const OhCallInfo *row, GPtrArray *ended)
{
  gboolean changed = apply_row (calls, row, ended);

  return normalize (calls) || changed;
}

gboolean
oh_call_list_apply (GPtrArray *calls, const GPtrArray *rows, GPtrArray *ended)
{
  gboolean changed = FALSE;

  for (guint i = calls->len; i-- > 0;) {
    OhCallInfo *call = calls->pdata[i];

    if (oh_call_list_find (rows, call->index) == NULL) {
      end_call (calls, call, ended);
      changed = TRUE;
    }
  }
  for (guint i = 0; i < rows->len; i++)
    changed |= apply_row (calls, rows->pdata[i], ended);

  return normalize (calls) || changed;
}
