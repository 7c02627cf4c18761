/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/filters/oh-block-list.h"

G_BEGIN_DECLS

/* Collects rules in a temporary file, and then adds all of them in one transaction. To abandon an
 * import, drop it. After a failure it refuses everything, so that no part of it takes effect. */
#define OH_TYPE_RULE_IMPORT (oh_rule_import_get_type ())
G_DECLARE_FINAL_TYPE (OhRuleImport, oh_rule_import, OH, RULE_IMPORT, GObject)

OhRuleImport *oh_rule_import_new (OhStore *store, OhBlockList *list, const char *region);

/* @items is an a(usss) of line, pattern, action and note. An error names the line. */
void oh_rule_import_append_async (OhRuleImport *self, GVariant *items, GAsyncReadyCallback callback,
                                  gpointer user_data);
gboolean oh_rule_import_append_finish (OhRuleImport *self, GAsyncResult *result, GError **error);

void oh_rule_import_commit_async (OhRuleImport *self, GAsyncReadyCallback callback,
                                  gpointer user_data);
gboolean oh_rule_import_commit_finish (OhRuleImport *self, GAsyncResult *result, guint *added,
                                       guint *replaced, GError **error);

G_END_DECLS
