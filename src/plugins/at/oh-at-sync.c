/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "plugins/at/oh-at-sync.h"

#define FIRST_INTERVAL (250 * G_TIME_SPAN_MILLISECOND)
#define MAX_INTERVAL (2 * G_TIME_SPAN_SECOND)
/* A modem that works off a backlog pauses for less than this. */
#define SETTLE_TIME (200 * G_TIME_SPAN_MILLISECOND)

static void
reset (OhAtSync *self)
{
  *self = (OhAtSync){ .knows_probe = self->knows_probe };
}

void
oh_at_sync_start (OhAtSync *self, gint64 now, gint64 patience)
{
  if (self->lost && !self->mute)
    return;

  reset (self);
  self->lost = TRUE;
  self->interval = FIRST_INTERVAL;
  self->due = now;
  self->give_up = now + patience;
}

gboolean
oh_at_sync_take_line (OhAtSync *self, const char *line, gboolean is_final, gint64 now)
{
  /* Also while in step: a modem that comes back answers every probe that it was sent. */
  if (g_str_has_prefix (line, "+CMEE:")) {
    self->in_answer = self->knows_probe = TRUE;
  } else if (is_final && self->in_answer) {
    reset (self);
    return TRUE;
  } else if (is_final && self->lost) {
    self->strays++;
  } else {
    return FALSE;
  }

  self->settling = TRUE;
  self->due = now + SETTLE_TIME;
  return TRUE;
}

gint64
oh_at_sync_get_due (const OhAtSync *self)
{
  return self->lost && !self->mute ? self->due : G_MAXINT64;
}

OhAtSyncAction
oh_at_sync_tick (OhAtSync *self, gint64 now)
{
  if (now < oh_at_sync_get_due (self))
    return OH_AT_SYNC_NOTHING;

  /* Silence has to do for a modem left with its result codes off or numeric, which gives no OK, and
   * for one that does not know the probe, which gives only a result. */
  if (self->settling && (self->in_answer || self->strays >= (self->knows_probe ? 2U : 1U))) {
    reset (self);
    return OH_AT_SYNC_NOTHING;
  }
  if (!self->settling && now >= self->give_up) {
    self->mute = TRUE;
    return OH_AT_SYNC_GIVE_UP;
  }

  self->settling = FALSE;
  self->due = now + self->interval;
  self->interval = MIN (self->interval * 2, MAX_INTERVAL);
  return OH_AT_SYNC_SEND_PROBE;
}
