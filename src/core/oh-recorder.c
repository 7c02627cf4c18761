/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/oh-recorder.h"

#include "common/oh-clock.h"
#include "common/oh-object.h"
#include "core/oh-call-list.h"

/* A PinePhone's modem is back within about 10 s, and takes longer after a boot. */
#define ORPHAN_WAIT_SECONDS 60
/* No network lets a call ring for longer. */
#define MAX_RINGING_TIME (5 * G_TIME_SPAN_MINUTE)

struct _OhRecorder {
  GObject parent_instance;
  OhCallSet *set;
  OhCallLog *log;
  GPtrArray *orphans; /* the OhLogEntry of calls that a modem may still have */
  guint orphans_id;
};

G_DEFINE_FINAL_TYPE (OhRecorder, oh_recorder, G_TYPE_OBJECT)

/* On a call: the OhLogEntry that was last saved for it. */
#define SAVED_KEY "oh-saved-log-entry"

static OhLogType
get_log_type (OhCall *call)
{
  OhCause cause = call->local_cause;

  if (call->info->direction == OH_DIRECTION_OUTGOING)
    return OH_LOG_TYPE_OUTGOING;
  if (call->verdict != NULL && call->verdict->hide)
    return OH_LOG_TYPE_BLOCKED;
  if (call->connect_time != 0)
    return OH_LOG_TYPE_INCOMING;
  return cause == OH_CAUSE_REJECTED || cause == OH_CAUSE_TRANSFERRED ? OH_LOG_TYPE_REJECTED
                                                                     : OH_LOG_TYPE_MISSED;
}

static OhLogEntry *
make_entry (OhCall *call)
{
  static const OhVerdict no_verdict;
  const OhVerdict *verdict = call->verdict != NULL ? call->verdict : &no_verdict;
  OhLogEntry *entry = oh_log_entry_new ();

  entry->uuid = g_strdup (call->uuid);
  entry->type = get_log_type (call);
  entry->line = call->line != NULL ? g_strdup (oh_line_get_name (call->line)) : NULL;
  entry->index = call->info->index;
  entry->number = g_strdup (call->info->number);
  entry->presentation = call->info->presentation;
  entry->name = g_strdup (call->info->name);
  entry->emergency = call->info->emergency;
  entry->start_time = call->start_time;
  entry->connect_time = call->connect_time;
  entry->duration = oh_call_get_duration (call);
  entry->cause = entry->type == OH_LOG_TYPE_BLOCKED ? OH_CAUSE_BLOCKED : call->info->cause;
  entry->reason = g_strdup (call->info->reason);
  entry->filter = g_strdup (verdict->filter);
  entry->rule = g_strdup (verdict->rule);
  entry->unread = (entry->type == OH_LOG_TYPE_MISSED || entry->type == OH_LOG_TYPE_BLOCKED) &&
                  !verdict->skip_notice;
  entry->finished = oh_call_has_ended (call);
  return entry;
}

static void
close_orphans (OhRecorder *self, const char *line)
{
  for (guint i = self->orphans->len; i-- > 0;) {
    OhLogEntry *entry = self->orphans->pdata[i];

    if (line != NULL && g_strcmp0 (entry->line, line) != 0)
      continue;
    if (!entry->finished) {
      entry->finished = TRUE;
      oh_call_log_save (self->log, entry);
    }
    g_ptr_array_remove_index (self->orphans, i);
  }
  if (self->orphans->len == 0)
    g_clear_handle_id (&self->orphans_id, g_source_remove);
}

static gboolean
on_orphans_expired (gpointer self)
{
  close_orphans (self, NULL);
  return G_SOURCE_REMOVE;
}

static void
wait_for_orphans (OhRecorder *self)
{
  g_clear_handle_id (&self->orphans_id, g_source_remove);
  if (self->orphans->len > 0)
    self->orphans_id = g_timeout_add_seconds (ORPHAN_WAIT_SECONDS, on_orphans_expired, self);
}

void
oh_recorder_settle_line (OhRecorder *self, OhLine *line)
{
  close_orphans (self, oh_line_get_name (line));
}

static gboolean
is_same_call (const OhLogEntry *entry, OhCall *call)
{
  gboolean outgoing = call->info->direction == OH_DIRECTION_OUTGOING;

  if (g_strcmp0 (entry->line, oh_line_get_name (call->line)) != 0 ||
      outgoing != (entry->type == OH_LOG_TYPE_OUTGOING))
    return FALSE;
  if (call->connect_time == 0 &&
      (entry->connect_time != 0 || call->start_time - entry->start_time > MAX_RINGING_TIME))
    return FALSE;
  if (outgoing)
    return entry->index == call->info->index || entry->index == 0;
  return entry->index == call->info->index &&
         !oh_numbers_conflict (entry->number, call->info->number);
}

void
oh_recorder_adopt (OhRecorder *self, OhCall *call)
{
  g_autoptr (OhLogEntry) entry = NULL;

  for (guint i = 0; i < self->orphans->len && entry == NULL; i++) {
    if (is_same_call (self->orphans->pdata[i], call))
      entry = g_ptr_array_steal_index (self->orphans, i);
  }
  if (entry == NULL)
    return;

  oh_set_str (&call->uuid, entry->uuid);
  call->start_time = entry->start_time;
  call->info->emergency |= entry->emergency;
  if (entry->connect_time != 0) {
    /* Only the wall clock spans the gap; it may have been set back meanwhile. */
    call->connect_boot_time -= MAX (call->connect_time - entry->connect_time, entry->duration);
    call->connect_time = entry->connect_time;
  }

  /* The modem tells some of this only while the call rings. */
  oh_call_info_merge_party (call->info, &(OhCallInfo){ .number = entry->number,
                                                       .presentation = entry->presentation,
                                                       .name = entry->name });
  call->identified |= entry->presentation != OH_PRESENTATION_UNAVAILABLE;
}

/* Each write wakes the disk, so only what tells the call again after a crash is worth one. */
static gboolean
is_worth_saving (const OhLogEntry *entry, const OhLogEntry *saved)
{
  return saved == NULL || entry->finished != saved->finished || entry->type != saved->type ||
         entry->index != saved->index || entry->connect_time != saved->connect_time ||
         g_strcmp0 (entry->line, saved->line) != 0;
}

static gboolean
belongs_in_log (OhCall *call)
{
  if (call->dialed_here)
    return call->placed;
  return !call->filtering &&
         (call->visibility != OH_VISIBILITY_UNDECIDED || oh_call_has_ended (call));
}

static void
on_call_touched (OhRecorder *self, OhCall *call)
{
  g_autoptr (OhLogEntry) entry = NULL;

  if (!belongs_in_log (call))
    return;
  if (call->verdict != NULL && call->verdict->hide && call->verdict->skip_log) {
    if (oh_call_has_ended (call))
      oh_call_log_discard (self->log, call->uuid);
    return;
  }

  entry = make_entry (call);
  if (!is_worth_saving (entry, g_object_get_data (G_OBJECT (call), SAVED_KEY)))
    return;

  oh_call_log_save (self->log, entry);
  if (call->line_lost) {
    g_ptr_array_add (self->orphans, oh_log_entry_copy (entry));
    wait_for_orphans (self);
  }
  g_object_set_data_full (G_OBJECT (call), SAVED_KEY, g_steal_pointer (&entry),
                          (GDestroyNotify) oh_log_entry_free);
}

void
oh_recorder_stop (OhRecorder *self)
{
  const GPtrArray *calls = oh_call_set_get_calls (self->set);

  g_signal_handlers_disconnect_by_data (self->set, self);
  g_ptr_array_set_size (self->orphans, 0);
  for (guint i = 0; i < calls->len; i++) {
    OhCall *call = calls->pdata[i];

    if (call->filtering || g_object_get_data (G_OBJECT (call), SAVED_KEY) != NULL) {
      g_autoptr (OhLogEntry) entry = make_entry (call);

      oh_call_log_save (self->log, entry);
    }
  }
}

static void
oh_recorder_finalize (GObject *object)
{
  OhRecorder *self = OH_RECORDER (object);

  g_clear_handle_id (&self->orphans_id, g_source_remove);
  g_ptr_array_unref (self->orphans);
  g_object_unref (self->log);
  g_object_unref (self->set);
  G_OBJECT_CLASS (oh_recorder_parent_class)->finalize (object);
}

static void
oh_recorder_class_init (OhRecorderClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_recorder_finalize;
}

static void
oh_recorder_init (OhRecorder *self)
{
}

OhRecorder *
oh_recorder_new (OhCallSet *set, OhCallLog *log)
{
  OhRecorder *self = g_object_new (OH_TYPE_RECORDER, NULL);

  self->set = g_object_ref (set);
  self->log = g_object_ref (log);
  self->orphans = oh_call_log_take_unfinished (log);
  wait_for_orphans (self);
  g_signal_connect_object (set, "call-touched", G_CALLBACK (on_call_touched), self,
                           G_CONNECT_SWAPPED);
  return self;
}
