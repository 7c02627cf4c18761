/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "common/oh-config.h"
#include "core/store/oh-log-entry.h"
#include "core/store/oh-log-selection.h"
#include "core/store/oh-store.h"

G_BEGIN_DECLS

/* The record of calls. What cannot be written is kept in memory and tried again.
 *
 * Signals:
 *   entry-added (const OhLogEntry *)  a finished entry was saved
 *   changed ()                        of other finished entries, or of the unread count
 */
#define OH_TYPE_CALL_LOG (oh_call_log_get_type ())
G_DECLARE_FINAL_TYPE (OhCallLog, oh_call_log, OH, CALL_LOG, GObject)

/* Blocks briefly, as oh_store_new() does. */
OhCallLog *oh_call_log_new (OhStore *store, OhConfig *config);

/* Writes a copy of @entry in the background, in place of any with the same UUID. Writes keep their
 * order, and a query sees every write made before it. */
void oh_call_log_save (OhCallLog *self, const OhLogEntry *entry);
/* Takes back the entry of a call that turns out not to belong in the log. */
void oh_call_log_discard (OhCallLog *self, const char *uuid);

/* The calls that were in progress when the daemon last stopped: an array that owns its OhLogEntry.
 */
GPtrArray *oh_call_log_take_unfinished (OhCallLog *self);
/* The number of the newest outgoing entry, finished or not; or NULL. From memory. */
const char *oh_call_log_get_last_dialed (OhCallLog *self);

guint oh_call_log_get_unread (OhCallLog *self);

/* Each takes @selection. The query gives an array that owns its OhLogEntry, newest first. */
void oh_call_log_query_async (OhCallLog *self, OhLogSelection *selection, guint limit,
                              GAsyncReadyCallback callback, gpointer user_data);
GPtrArray *oh_call_log_query_finish (OhCallLog *self, GAsyncResult *result, GError **error);
void oh_call_log_mark_read_async (OhCallLog *self, OhLogSelection *selection,
                                  GAsyncReadyCallback callback, gpointer user_data);
void oh_call_log_delete_async (OhCallLog *self, OhLogSelection *selection,
                               GAsyncReadyCallback callback, gpointer user_data);
/* For the last two: how many entries were changed, or -1. */
gint64 oh_call_log_change_finish (OhCallLog *self, GAsyncResult *result, GError **error);

G_END_DECLS
