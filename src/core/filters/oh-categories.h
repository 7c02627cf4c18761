/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/filters/oh-call-filter.h"
#include "core/store/oh-store.h"

G_BEGIN_DECLS

/* The filter for kinds of callers. A category whose action is ALLOW is off. */
#define OH_TYPE_CATEGORIES (oh_categories_get_type ())
G_DECLARE_FINAL_TYPE (OhCategories, oh_categories, OH, CATEGORIES, GObject)

OhCategories *oh_categories_new (OhStore *store);

OhRuleAction oh_categories_get (OhCategories *self, OhCategory category);
/* The callback is that of oh_store_set_value_async(). */
void oh_categories_set (OhCategories *self, OhCategory category, OhRuleAction action,
                        GAsyncReadyCallback callback, gpointer user_data);

G_END_DECLS
