/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-manager.h"
#include "oh-dbus.h"

G_BEGIN_DECLS

/* Creates the filters, adds them to @pipeline, and puts Rules1, Filters1 and CallLog1 on @root.
 * Blocks briefly, as oh_store_new() does. */
#define OH_TYPE_RECORDS_API (oh_records_api_get_type ())
G_DECLARE_FINAL_TYPE (OhRecordsApi, oh_records_api, OH, RECORDS_API, GObject)

OhRecordsApi *oh_records_api_new (OhConfig *config, OhStore *store, OhCallLog *log,
                                  OhFilterPipeline *pipeline, OhCallManager *manager,
                                  GDBusConnection *connection, OhDBusObjectSkeleton *root);

G_END_DECLS
