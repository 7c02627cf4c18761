/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "common/oh-enums.h"

G_BEGIN_DECLS

typedef struct {
  gint64 id; /* given by the log; 0 until the entry is on disk */
  char *uuid;
  OhLogType type;
  char *line;   /* or NULL */
  guint index;  /* the modem's, by which a restarted daemon knows the call again */
  char *number; /* or NULL */
  OhPresentation presentation;
  char *name; /* or NULL */
  gboolean emergency;
  gint64 start_time;   /* wall clock, in microseconds */
  gint64 connect_time; /* likewise; 0 if never answered */
  GTimeSpan duration;
  OhCause cause;
  char *reason; /* the network's, or why the call was declined here; or NULL */
  char *filter; /* the filter and rule that decided, or NULL */
  char *rule;
  gboolean unread;   /* calls for a missed-call notice */
  gboolean finished; /* queries leave out a call in progress */
} OhLogEntry;

OhLogEntry *oh_log_entry_new (void);
OhLogEntry *oh_log_entry_copy (const OhLogEntry *entry);
void oh_log_entry_free (OhLogEntry *entry);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhLogEntry, oh_log_entry_free)

G_END_DECLS
