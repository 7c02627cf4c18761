/* SPDX-License-Identifier: LGPL-2.1-or-later */

#define G_LOG_DOMAIN "OhTracker"

#include "core/oh-tracker.h"

#include "common/oh-object.h"
#include "core/oh-call-list.h"

/* All in milliseconds. */
#define POLL_SETUP 300
#define POLL_CONNECTED 1000
#define POLL_LOST_REPORT 5000 /* a lost report must not leave the phone ringing for ever */
#define POLL_UNLISTED_RING 150
#define FOLLOW_UP_FIRST 50
#define FOLLOW_UP_LAST 1600
#define RETRY_FIRST 250
#define RETRY_LAST_IN_CALL 2000
#define RETRY_LAST_IDLE 30000
#define UNLISTED_RING_WAIT 3000
/* Caller ID can come as late as the second ring, and dialers read the number only once. */
#define CALLER_WAIT 4000
#define CALLER_WAIT_AFTER_SECOND_RING 300

struct _OhTracker {
  GObject parent_instance;
  GSignalGroup *driver_signals;
  OhDriver *driver;
  GPtrArray *calls;
  gint64 list_time;

  GCancellable *query; /* set while one is under way */
  gint64 query_time;
  gboolean query_again;
  gboolean query_overtaken;
  gboolean query_urgent;
  guint poll_id;
  guint follow_up; /* the next interval of each, or 0 */
  guint retry;

  OhCallInfo *hint;   /* the cause for whichever call the next list lacks */
  OhCallInfo *caller; /* of a call that has rung and is not listed yet */
  gint64 ring_time;
  guint rings;
  guint caller_wait_id;
};

G_DEFINE_FINAL_TYPE (OhTracker, oh_tracker, G_TYPE_OBJECT)

static guint updated_signal;

static void publish (OhTracker *self, GPtrArray *ended);

static guint
sooner (guint a, guint b)
{
  return a == 0 || (b != 0 && b < a) ? b : a;
}

/* Returns 0 if there is nothing to ask. */
static guint
get_poll_interval (OhTracker *self)
{
  gboolean reports = oh_driver_get_reports_calls (self->driver);
  guint interval = self->follow_up;

  if (self->retry != 0)
    return self->retry;
  if (self->caller != NULL)
    interval = sooner (interval, POLL_UNLISTED_RING);

  for (guint i = 0; i < self->calls->len; i++) {
    const OhCallInfo *call = self->calls->pdata[i];

    if (call->state != OH_CALL_STATE_ACTIVE && call->state != OH_CALL_STATE_HELD)
      interval = sooner (interval, reports ? POLL_LOST_REPORT : POLL_SETUP);
    else if (!reports)
      interval = sooner (interval, POLL_CONNECTED);
  }
  return interval;
}

static void
on_poll (gpointer user_data)
{
  OhTracker *self = user_data;

  self->poll_id = 0;
  self->follow_up = self->follow_up < FOLLOW_UP_LAST ? self->follow_up * 2 : 0;
  oh_tracker_refresh (self);
}

static void
schedule_poll (OhTracker *self)
{
  guint interval = self->driver != NULL && self->query == NULL ? get_poll_interval (self) : 0;

  g_clear_handle_id (&self->poll_id, g_source_remove);
  if (interval != 0)
    self->poll_id = g_timeout_add_once (interval, on_poll, self);
}

static void
on_caller_wait_over (gpointer user_data)
{
  OhTracker *self = user_data;
  OhCallInfo *ringing = oh_call_list_find_ringing (self->calls);

  self->caller_wait_id = 0;
  if (ringing != NULL && ringing->presentation == OH_PRESENTATION_UNKNOWN)
    ringing->presentation = OH_PRESENTATION_UNAVAILABLE;
  publish (self, NULL);
}

/* Pairs the ringing call with what the modem said of a caller, in whichever order they came. */
static void
identify_caller (OhTracker *self)
{
  OhCallInfo *ringing = oh_call_list_find_ringing (self->calls);

  if (ringing != NULL && self->caller != NULL &&
      !oh_numbers_conflict (ringing->number, self->caller->number)) {
    /* The list's spelling stands, or the number would change with every ring. */
    if (ringing->number != NULL)
      g_clear_pointer (&self->caller->number, g_free);
    oh_call_info_merge_party (ringing, self->caller);
    g_clear_pointer (&self->caller, oh_call_info_free);
  }
  if (g_get_monotonic_time () - self->ring_time > UNLISTED_RING_WAIT * G_TIME_SPAN_MILLISECOND)
    g_clear_pointer (&self->caller, oh_call_info_free);
  if (ringing == NULL && self->caller == NULL)
    self->rings = 0;

  if (ringing == NULL || ringing->presentation != OH_PRESENTATION_UNKNOWN)
    g_clear_handle_id (&self->caller_wait_id, g_source_remove);
  else if (self->caller_wait_id == 0)
    self->caller_wait_id = g_timeout_add_once (
        self->rings < 2 ? CALLER_WAIT : CALLER_WAIT_AFTER_SECOND_RING, on_caller_wait_over, self);
}

static void
publish (OhTracker *self, GPtrArray *ended)
{
  g_autoptr (GPtrArray) none = ended == NULL ? oh_call_info_array_new () : NULL;

  identify_caller (self);
  schedule_poll (self);
  g_signal_emit (self, updated_signal, 0, ended != NULL ? ended : none);
}

static void
apply_hint (OhTracker *self, GPtrArray *ended)
{
  if (self->hint == NULL)
    return;
  if (ended->len == 0) {
    g_ptr_array_add (ended, g_steal_pointer (&self->hint));
    return;
  }

  for (guint i = 0; i < ended->len; i++) {
    OhCallInfo *call = ended->pdata[i];

    if (call->cause == OH_CAUSE_UNKNOWN) {
      call->cause = self->hint->cause;
      oh_set_str (&call->reason, self->hint->reason);
    }
  }
  g_clear_pointer (&self->hint, oh_call_info_free);
}

static void
apply_list (OhTracker *self, const GPtrArray *rows, gint64 time)
{
  g_autoptr (GPtrArray) ended = oh_call_info_array_new ();

  if (oh_call_list_apply (self->calls, rows, ended))
    self->follow_up = 0;
  /* A hint that came after this query was sent belongs to the next. */
  if (ended->len > 0 || !self->query_again)
    apply_hint (self, ended);

  self->list_time = time;
  self->retry = 0;
  publish (self, ended);
}

static void
on_listed (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (OhTracker) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) rows = oh_driver_list_calls_finish (OH_DRIVER (source), result, &error);

  if (g_task_get_cancellable (G_TASK (result)) != self->query)
    return;
  g_clear_object (&self->query);

  if (rows == NULL) {
    gboolean in_call = self->calls->len > 0 || self->caller != NULL || self->follow_up != 0;

    g_debug ("Cannot list the calls: %s", error->message);
    self->retry =
        CLAMP (self->retry * 2, RETRY_FIRST, in_call ? RETRY_LAST_IN_CALL : RETRY_LAST_IDLE);
    publish (self, NULL);
  } else if (!self->query_overtaken) {
    apply_list (self, rows, self->query_time);
  }

  if (self->query == NULL && (self->query_again || self->query_overtaken))
    oh_tracker_refresh (self);
}

static void
abandon_query (OhTracker *self)
{
  g_autoptr (GCancellable) query = g_steal_pointer (&self->query);

  g_cancellable_cancel (query);
}

void
oh_tracker_refresh (OhTracker *self)
{
  if (self->driver == NULL)
    return;
  if (self->query != NULL) {
    self->query_again = TRUE;
    return;
  }

  g_clear_handle_id (&self->poll_id, g_source_remove);
  self->query = g_cancellable_new ();
  self->query_time = g_get_monotonic_time ();
  self->query_again = FALSE;
  self->query_overtaken = FALSE;
  oh_driver_list_calls_async (self->driver, self->query_urgent, self->query, on_listed,
                              g_object_ref (self));
  self->query_urgent = FALSE;
}

void
oh_tracker_expect_change (OhTracker *self, gboolean urgent)
{
  /* The query under way may be the very command that is stuck. */
  if (urgent)
    abandon_query (self);

  self->query_urgent |= urgent;
  self->follow_up = FOLLOW_UP_FIRST;
  oh_tracker_refresh (self);
}

static void
on_calls (OhTracker *self, const GPtrArray *rows)
{
  self->query_overtaken = TRUE;
  apply_list (self, rows, g_get_monotonic_time ());
}

static void
on_call (OhTracker *self, const OhCallInfo *row)
{
  g_autoptr (GPtrArray) ended = oh_call_info_array_new ();

  self->query_overtaken = TRUE;
  if (oh_call_list_apply_row (self->calls, row, ended))
    self->follow_up = 0;
  if (ended->len > 0)
    apply_hint (self, ended);
  publish (self, ended);
}

static void
hear_of_caller (OhTracker *self, const OhCallInfo *caller)
{
  if (self->caller != NULL && oh_numbers_conflict (self->caller->number, caller->number))
    g_clear_pointer (&self->caller, oh_call_info_free);
  if (self->caller == NULL)
    self->caller = oh_call_info_new ();

  oh_call_info_merge_party (self->caller, caller);
  self->ring_time = g_get_monotonic_time ();
  publish (self, NULL);

  /* A ring and its caller ID are one event, which one query serves. */
  if (self->caller != NULL && self->query == NULL)
    oh_tracker_refresh (self);
}

static void
on_ring (OhTracker *self)
{
  if (++self->rings == 2)
    g_clear_handle_id (&self->caller_wait_id, g_source_remove);
  hear_of_caller (self, &(OhCallInfo){ 0 });
}

static void
on_caller (OhTracker *self, const OhCallInfo *caller)
{
  OhCallInfo told = *caller;
  gboolean other_subject = caller->name != NULL ||
                           caller->name_presentation != OH_PRESENTATION_UNKNOWN ||
                           caller->called_number != NULL;

  /* This was the caller ID, empty as it is: no other will come. */
  if (told.presentation <= OH_PRESENTATION_ALLOWED && !other_subject)
    told.presentation = OH_PRESENTATION_UNAVAILABLE;
  hear_of_caller (self, &told);
}

static void
on_change (OhTracker *self, OhCause cause, const char *reason)
{
  if (cause != OH_CAUSE_UNKNOWN) {
    g_clear_pointer (&self->hint, oh_call_info_free);
    self->hint = oh_call_info_new ();
    self->hint->cause = cause;
    self->hint->reason = reason != NULL ? g_utf8_make_valid (reason, -1) : NULL;
  }
  oh_tracker_refresh (self);
}

void
oh_tracker_set_driver (OhTracker *self, OhDriver *driver)
{
  abandon_query (self);
  g_clear_handle_id (&self->poll_id, g_source_remove);
  g_clear_pointer (&self->caller, oh_call_info_free);
  g_clear_pointer (&self->hint, oh_call_info_free);
  self->follow_up = self->retry = 0;
  self->list_time = 0;

  g_signal_group_set_target (self->driver_signals, driver);
  g_set_object (&self->driver, driver);
  oh_tracker_refresh (self);
}

void
oh_tracker_clear (OhTracker *self)
{
  g_autoptr (GPtrArray) none = oh_call_info_array_new ();
  g_autoptr (GPtrArray) ended = oh_call_info_array_new ();

  oh_call_list_apply (self->calls, none, ended);
  for (guint i = 0; i < ended->len; i++)
    ((OhCallInfo *) ended->pdata[i])->cause = OH_CAUSE_LINE_LOST;
  publish (self, ended);
}

const GPtrArray *
oh_tracker_get_calls (OhTracker *self)
{
  return self->calls;
}

gint64
oh_tracker_get_list_time (OhTracker *self)
{
  return self->list_time;
}

gboolean
oh_tracker_awaits_call (OhTracker *self)
{
  return self->caller != NULL;
}

static void
oh_tracker_finalize (GObject *object)
{
  OhTracker *self = OH_TRACKER (object);

  oh_tracker_set_driver (self, NULL);
  g_clear_handle_id (&self->caller_wait_id, g_source_remove);
  g_object_unref (self->driver_signals);
  g_ptr_array_unref (self->calls);
  G_OBJECT_CLASS (oh_tracker_parent_class)->finalize (object);
}

static void
oh_tracker_class_init (OhTrackerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_tracker_finalize;
  updated_signal = oh_signal_new (klass, "updated", 1, G_TYPE_POINTER);
}

static void
oh_tracker_init (OhTracker *self)
{
  g_autoptr (GTypeClass) driver_class = g_type_class_ref (OH_TYPE_DRIVER);

  self->calls = oh_call_info_array_new ();
  self->driver_signals = g_signal_group_new (G_TYPE_FROM_CLASS (driver_class));
  g_signal_group_connect_swapped (self->driver_signals, "calls", G_CALLBACK (on_calls), self);
  g_signal_group_connect_swapped (self->driver_signals, "call", G_CALLBACK (on_call), self);
  g_signal_group_connect_swapped (self->driver_signals, "ring", G_CALLBACK (on_ring), self);
  g_signal_group_connect_swapped (self->driver_signals, "caller", G_CALLBACK (on_caller), self);
  g_signal_group_connect_swapped (self->driver_signals, "change", G_CALLBACK (on_change), self);
}

OhTracker *
oh_tracker_new (void)
{
  return g_object_new (OH_TYPE_TRACKER, NULL);
}
