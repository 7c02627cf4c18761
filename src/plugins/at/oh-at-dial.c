/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "common/oh-error.h"
#include "common/oh-object.h"
#include "plugins/at/oh-at-driver.h"

/* Leaves the time to ask what became of a dial that got no reply. */
#define DIAL_TIMEOUT_MS (OH_AT_LIMIT_MS - 2000)

typedef struct {
  char *command;
  OhAtPriority priority;
  gboolean alone;     /* there was no other call */
  gboolean may_retry; /* once the list has shown that the modem dropped the command */
  guint serial;
  GError *error;
} Dial;

static void
dial_free (gpointer data)
{
  Dial *dial = data;

  g_free (dial->command);
  g_clear_error (&dial->error);
  g_free (dial);
}

static const OhCallInfo *
find_dialing (const GPtrArray *calls)
{
  for (guint i = 0; calls != NULL && i < calls->len; i++) {
    const OhCallInfo *call = g_ptr_array_index (calls, i);

    if (oh_call_state_is_dialing (call->state))
      return call;
  }
  return NULL;
}

static void
end_dialed (OhAtDriver *self, const OhCallInfo *call, const GPtrArray *calls)
{
  OhOp op = { .kind = OH_OP_END, .call = call, .calls = calls, .emergency = TRUE };

  oh_at_end_call (self, &op, g_task_new (self, NULL, NULL, NULL));
}

static void
on_listed_to_abort (gpointer driver, const OhAtReply *reply, gpointer serial)
{
  OhAtDriver *self = driver;
  gboolean has_data;
  g_autoptr (GPtrArray) calls = oh_at_calls_parse_list (self, reply, &has_data);
  const OhCallInfo *call = find_dialing (calls);

  /* After a further dial, the call in the list may be that one. */
  if (call != NULL && self->calls.dials == GPOINTER_TO_UINT (serial))
    end_dialed (self, call, calls);
}

/* Any character aborts a D that is still running, but the call may have been set up already. */
static void
abort_dial (OhAtDriver *self, const Dial *dial)
{
  OhAtCommand command = { .priority = OH_AT_PRIORITY_URGENT };
  const GPtrArray *known = self->calls.known;

  if (self->calls.dials != dial->serial)
    return;

  if (dial->alone && !self->calls.has_data && known->len == (find_dialing (known) != NULL)) {
    oh_at_driver_try (self, NULL, &command,
                      (const char *const *) self->family->lists[OH_AT_KEY_END_VOICE], NULL, NULL);
    return;
  }
  command.text = "AT+CLCC";
  command.prefix = "+CLCC:";
  oh_at_driver_send (self, &command, on_listed_to_abort, GUINT_TO_POINTER (dial->serial));
}

void
oh_at_abort_dial (OhAtDriver *self, GTask *task)
{
  abort_dial (self, &(Dial){ .alone = self->calls.known->len == 0, .serial = self->calls.dials });
  oh_task_finish (task, NULL);
}

static void send_dial (GTask *task);

static void
on_checked (gpointer driver, const OhAtReply *reply, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Dial *dial = g_task_get_task_data (task);
  gboolean has_data;
  g_autoptr (GPtrArray) calls = oh_at_calls_parse_list (driver, reply, &has_data);
  gboolean placed = find_dialing (calls) != NULL;

  /* No call is active during a dial, so one that is has been answered at once. */
  for (guint i = 0; calls != NULL && i < calls->len; i++)
    placed |= ((OhCallInfo *) g_ptr_array_index (calls, i))->state == OH_CALL_STATE_ACTIVE;

  if (g_cancellable_is_cancelled (g_task_get_cancellable (task)))
    abort_dial (driver, dial);

  if (placed) {
    g_task_return_boolean (task, TRUE);
  } else if (calls != NULL && dial->may_retry && dial->error->code == OH_ERROR_TIMED_OUT) {
    dial->may_retry = FALSE;
    g_clear_error (&dial->error);
    send_dial (g_steal_pointer (&task));
  } else {
    g_task_return_error (task, g_steal_pointer (&dial->error));
  }
}

static void
on_dialed (gpointer driver, const OhAtReply *reply, gpointer user_data)
{
  GTask *task = user_data;
  Dial *dial = g_task_get_task_data (task);

  if (reply->sent_at != 0 && g_cancellable_is_cancelled (g_task_get_cancellable (task))) {
    abort_dial (driver, dial);
  } else if (reply->sent_at != 0 && reply->error != NULL && (!reply->answered || !dial->alone)) {
    /* The reply was lost, or its NO CARRIER may have been the end of the held call. */
    dial->error = g_error_copy (reply->error);
    oh_at_task_send (
        task, (OhAtCommand){ .text = "AT+CLCC", .prefix = "+CLCC:", .priority = dial->priority },
        on_checked);
    return;
  }
  oh_at_task_finish (driver, reply, task);
}

static void
send_dial (GTask *task)
{
  const Dial *dial = g_task_get_task_data (task);

  oh_at_task_send (task,
                   (OhAtCommand){ .text = dial->command,
                                  .priority = dial->priority,
                                  .sets_up_call = TRUE,
                                  .timeout_ms = DIAL_TIMEOUT_MS },
                   on_dialed);
}

void
oh_at_dial (OhAtDriver *self, const OhOp *op, GTask *task)
{
  static const char *const modifiers[] = {
    [OH_CALLER_ID_DEFAULT] = "", [OH_CALLER_ID_SHOW] = "i", [OH_CALLER_ID_HIDE] = "I"
  };
  Dial *dial = g_new0 (Dial, 1);

  dial->command = g_strconcat ("ATD", op->text, modifiers[op->caller_id], ";", NULL);
  dial->priority = op->emergency ? OH_AT_PRIORITY_URGENT : OH_AT_PRIORITY_PROMPT;
  dial->alone = self->calls.known->len == 0;
  dial->may_retry = op->emergency;
  dial->serial = ++self->calls.dials;
  self->calls.cause_told = FALSE;
  g_task_set_task_data (task, dial, dial_free);
  send_dial (task);
}
