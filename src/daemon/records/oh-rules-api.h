/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-manager.h"
#include "oh-dbus.h"

G_BEGIN_DECLS

/* org.offhook.Rules1, and the block list behind it. */
#define OH_TYPE_RULES_API (oh_rules_api_get_type ())
G_DECLARE_FINAL_TYPE (OhRulesApi, oh_rules_api, OH, RULES_API, GObject)

OhRulesApi *oh_rules_api_new (OhStore *store, OhFilterPipeline *pipeline, OhCallManager *manager,
                              OhDBusObjectSkeleton *root);

G_END_DECLS
