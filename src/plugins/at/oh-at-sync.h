/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* AT replies do not name their command. After a time-out the reply may still come, or never, so
 * the next OK proves nothing. The way back is a probe whose answer is like no other: once that has
 * come, every earlier command is over. This is the state of that exchange, with no I/O and with
 * times in microseconds. All zeroes means in step. */
typedef struct {
  gboolean lost;        /* replies cannot be trusted */
  gboolean mute;        /* probing was given up, until oh_at_sync_start() */
  gboolean knows_probe; /* the modem has answered one */
  gboolean in_answer;   /* and its OK comes next */
  guint strays;         /* results that came with no answer to a probe */
  gint64 interval;
  gint64 due;
  gint64 give_up;
  gboolean settling; /* @due is the end of a silence, not the time of the next probe */
} OhAtSync;

#define OH_AT_SYNC_PROBE "AT+CMEE?"

typedef enum {
  OH_AT_SYNC_NOTHING,
  OH_AT_SYNC_SEND_PROBE,
  OH_AT_SYNC_GIVE_UP,
} OhAtSyncAction;

void oh_at_sync_start (OhAtSync *self, gint64 now, gint64 patience);
/* Returns whether @line belongs to a probe, or to a command that was given up. */
gboolean oh_at_sync_take_line (OhAtSync *self, const char *line, gboolean is_final, gint64 now);
/* When oh_at_sync_tick() has something to do, or G_MAXINT64. */
gint64 oh_at_sync_get_due (const OhAtSync *self);
OhAtSyncAction oh_at_sync_tick (OhAtSync *self, gint64 now);

G_END_DECLS
