/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/store/oh-db.h"
#include "core/store/oh-log-entry.h"
#include "core/store/oh-log-selection.h"

G_BEGIN_DECLS

/* The SQL of the call log. The arrays own their OhLogEntry. */

/* Returns the entry's id. */
gint64 oh_log_table_save (OhDb *db, const OhLogEntry *entry);
void oh_log_table_discard (OhDb *db, const char *uuid);
/* Deletes the calls that started before @time, except unread ones. Returns how many. */
gint64 oh_log_table_expire (OhDb *db, gint64 time);

GPtrArray *oh_log_table_query (OhDb *db, const OhLogSelection *selection, guint limit);
/* Each returns how many entries it changed. */
gint64 oh_log_table_mark_read (OhDb *db, const OhLogSelection *selection);
gint64 oh_log_table_delete (OhDb *db, const OhLogSelection *selection);

GPtrArray *oh_log_table_get_unfinished (OhDb *db);
char *oh_log_table_dup_last_dialed (OhDb *db);
guint oh_log_table_count_unread (OhDb *db);

G_END_DECLS
