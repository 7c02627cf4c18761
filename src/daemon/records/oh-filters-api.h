/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-manager.h"
#include "oh-dbus.h"

G_BEGIN_DECLS

/* org.offhook.Filters1, and the filters behind it. */
#define OH_TYPE_FILTERS_API (oh_filters_api_get_type ())
G_DECLARE_FINAL_TYPE (OhFiltersApi, oh_filters_api, OH, FILTERS_API, GObject)

OhFiltersApi *oh_filters_api_new (OhConfig *config, OhStore *store, OhFilterPipeline *pipeline,
                                  OhCallManager *manager, GDBusConnection *connection,
                                  OhDBusObjectSkeleton *root);

G_END_DECLS
