/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

#include "core/store/oh-db.h"

G_BEGIN_DECLS

/* The SQLite database, behind worker threads.
 *
 * Signals:
 *   changed ()  of the problem; a damaged database may have given way to an empty one
 *   closing ()  the last chance to queue a write
 */
#define OH_TYPE_STORE (oh_store_get_type ())
G_DECLARE_FINAL_TYPE (OhStore, oh_store, OH, STORE, GObject)

/* Blocks briefly, so call it before the main loop runs. Cannot fail: without a usable file, reads
 * find nothing and writes give OH_ERROR_STORAGE. */
OhStore *oh_store_new (const char *state_dir);
/* Blocks until every write has been done. */
void oh_store_close (OhStore *self);

/* What the user should know about the database, as text for people; or NULL. */
const char *oh_store_get_problem (OhStore *self);

typedef enum {
  OH_STORE_LANE_ORDERED, /* may write, and sees everything that was queued before it */
  OH_STORE_LANE_URGENT,  /* only reads, sees what is on disk, and never waits for the other lane */
} OhStoreLane;

/* Runs on a worker thread, with the data of the task. */
typedef void (*OhStoreFunc) (OhDb *db, gpointer task_data);

/* Queues @func. Back on the calling thread, @task returns TRUE or the error that @func left on its
 * OhDb. A transaction that @func leaves open is rolled back. */
void oh_store_run (OhStore *self, OhStoreLane lane, GTask *task, OhStoreFunc func);
/* Runs @func in the ordered lane and blocks, so call it before the main loop runs. */
void oh_store_run_sync (OhStore *self, OhStoreFunc func, gpointer data);

/* A few small named values, all held in memory. A new value (NULL removes it) is in force at once,
 * even if it cannot be written; the callback, if any, comes when it is on disk. */
const char *oh_store_get_value (OhStore *self, const char *key);
void oh_store_set_value_async (OhStore *self, const char *key, const char *value,
                               GAsyncReadyCallback callback, gpointer user_data);
gboolean oh_store_set_value_finish (OhStore *self, GAsyncResult *result, GError **error);

G_END_DECLS
