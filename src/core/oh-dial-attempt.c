/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "config.h"

#include "core/oh-dial-attempt.h"

#include <glib/gi18n.h>

#include "common/oh-error.h"
#include "common/oh-object.h"
#include "core/oh-call-list.h"
#include "core/oh-cause.h"
#include "core/oh-line-private.h"

/* How long a modem may take to list a call that it has accepted. */
#define LISTING_DELAY (3 * G_TIME_SPAN_SECOND)
#define ASK_AGAIN_MS 1000

typedef struct {
  OhLine *line;
  gboolean emergency;
  gboolean accepted;
  gboolean finished;
  gint64 verdict_time; /* a list asked for from then on settles it; 0 until the modem replies */
  GError *error;       /* for the case that the list lacks the call */
  guint ask_id;
} Attempt;

static void
attempt_free (gpointer data)
{
  Attempt *attempt = data;

  g_object_unref (attempt->line);
  g_clear_error (&attempt->error);
  g_free (attempt);
}

static void
finish (GTask *task, GError *error)
{
  OhCall *call = g_task_get_source_object (task);
  Attempt *attempt = g_task_get_task_data (task);

  attempt->finished = TRUE;
  call->with_modem = FALSE;
  if (attempt->emergency)
    oh_line_resume_hang_ups (attempt->line);
  g_clear_handle_id (&attempt->ask_id, g_source_remove);
  g_signal_handlers_disconnect_by_data (call, task);
  g_signal_handlers_disconnect_by_data (oh_line_get_tracker (attempt->line), task);

  oh_task_finish (task, error);
}

static void
on_tracker_updated (OhTracker *tracker, const GPtrArray *ended, GTask *task)
{
  OhCall *call = g_task_get_source_object (task);
  Attempt *attempt = g_task_get_task_data (task);
  const OhCallInfo *stray_cause = oh_call_list_find (ended, 0);

  if (call->info->index != 0)
    finish (task, NULL);
  else if (oh_line_get_driver (attempt->line) == NULL)
    finish (task, oh_cause_to_error (OH_CAUSE_LINE_LOST));
  else if (attempt->verdict_time != 0 && stray_cause != NULL)
    finish (task, oh_cause_to_error (stray_cause->cause == OH_CAUSE_REMOTE ? OH_CAUSE_ERROR
                                                                           : stray_cause->cause));
  else if (attempt->verdict_time != 0 &&
           oh_tracker_get_list_time (tracker) >= attempt->verdict_time)
    finish (task, attempt->error != NULL ? g_steal_pointer (&attempt->error)
                                         : oh_cause_to_error (OH_CAUSE_ERROR));
}

static gboolean
on_ask_again (gpointer task)
{
  Attempt *attempt = g_task_get_task_data (task);

  oh_tracker_refresh (oh_line_get_tracker (attempt->line));
  return G_SOURCE_CONTINUE;
}

/* Once the modem has replied, there is no command left to cancel, and no index to hang up yet. */
static void
on_call_changed (OhCall *call, GTask *task)
{
  Attempt *attempt = g_task_get_task_data (task);

  if (!attempt->accepted || !call->hanging_up || call->info->index != 0)
    return;

  attempt->accepted = FALSE;
  oh_line_operate_async (attempt->line, &(OhOp){ .kind = OH_OP_ABORT_DIAL }, 0, NULL, NULL, NULL);
}

static void
on_replied (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  OhCall *call = g_task_get_source_object (task);
  Attempt *attempt = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;
  gboolean accepted = oh_line_operate_finish (OH_LINE (source), result, &error);
  gboolean cancelled = g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);

  if (attempt->finished) {
    if (!accepted)
      oh_tracker_refresh (oh_line_get_tracker (attempt->line));
    return;
  }

  /* After a time-out or a cancellation, only the list tells whether the call went out. */
  if (!accepted && !cancelled && !g_error_matches (error, OH_ERROR, OH_ERROR_TIMED_OUT)) {
    oh_tracker_refresh (oh_line_get_tracker (attempt->line));
    finish (task, g_steal_pointer (&error));
    return;
  }

  attempt->accepted = accepted;
  attempt->error = cancelled ? oh_cause_to_error (OH_CAUSE_CANCELLED) : g_steal_pointer (&error);
  attempt->verdict_time = g_get_monotonic_time () + (accepted    ? LISTING_DELAY
                                                     : cancelled ? LISTING_DELAY / 4
                                                                 : 0);
  attempt->ask_id = g_timeout_add (ASK_AGAIN_MS, on_ask_again, task);
  oh_tracker_expect_change (oh_line_get_tracker (attempt->line), call->info->emergency);
}

void
oh_dial_attempt_async (OhCall *call, const char *number, GAsyncReadyCallback callback,
                       gpointer user_data)
{
  GTask *task = g_task_new (call, NULL, callback, user_data);
  Attempt *attempt = g_new0 (Attempt, 1);
  OhOp op = { OH_OP_DIAL, .text = number, .caller_id = call->caller_id,
              .emergency = call->info->emergency };

  attempt->line = g_object_ref (call->line);
  g_task_set_task_data (task, attempt, attempt_free);

  attempt->emergency = op.emergency;
  if (attempt->emergency)
    oh_line_suspend_hang_ups (call->line);
  g_signal_connect (call, "changed", G_CALLBACK (on_call_changed), task);

  /* The call manager's own handler has paired the call with the modem's by then. */
  call->with_modem = TRUE;
  g_signal_connect_after (oh_line_get_tracker (call->line), "updated",
                          G_CALLBACK (on_tracker_updated), task);
  oh_line_operate_async (call->line, &op, 0, call->cancellable, on_replied, g_object_ref (task));
}

gboolean
oh_dial_attempt_finish (OhCall *call, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, call), FALSE);

  return g_task_propagate_boolean (G_TASK (result), error);
}
