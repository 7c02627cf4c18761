/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/filters/oh-filter-pipeline.h"
#include "core/store/oh-store.h"

G_BEGIN_DECLS

/* Keeps an OhScreener in the pipeline for each registered bus name. A well-known name is stored; a
 * unique one goes with its connection.
 *
 * Signals:
 *   changed ()  of the names
 */
#define OH_TYPE_SCREENERS (oh_screeners_get_type ())
G_DECLARE_FINAL_TYPE (OhScreeners, oh_screeners, OH, SCREENERS, GObject)

OhScreeners *oh_screeners_new (OhStore *store, OhFilterPipeline *pipeline,
                               GDBusConnection *connection);

GStrv oh_screeners_dup_names (OhScreeners *self);
gboolean oh_screeners_add (OhScreeners *self, const char *name, GError **error);
gboolean oh_screeners_remove (OhScreeners *self, const char *name, GError **error);
/* Stores the well-known names. The callback is that of oh_store_set_value_async(). */
void oh_screeners_save (OhScreeners *self, GAsyncReadyCallback callback, gpointer user_data);

G_END_DECLS
