/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* The SQLite database, behind worker threads. */
#define OH_TYPE_STORE (oh_store_get_type ())
G_DECLARE_FINAL_TYPE (OhStore, oh_store, OH, STORE, GObject)

/* Blocks briefly, so call it before the main loop runs. Cannot fail: without a usable file, reads
 * find nothing and writes give OH_ERROR_STORAGE. */
OhStore *oh_store_new (const char *state_dir);
/* Blocks until every write has been done. */
void oh_store_close (OhStore *self);

/* A few small named values, all held in memory. A new value (NULL removes it) is in force at once,
 * even if it cannot be written; the callback, if any, comes when it is on disk. */
const char *oh_store_get_value (OhStore *self, const char *key);
void oh_store_set_value_async (OhStore *self, const char *key, const char *value,
                               GAsyncReadyCallback callback, gpointer user_data);
gboolean oh_store_set_value_finish (OhStore *self, GAsyncResult *result, GError **error);

G_END_DECLS
