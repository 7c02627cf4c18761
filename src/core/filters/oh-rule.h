/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/filters/oh-filter-enums.h"
#include "core/store/oh-db.h"

G_BEGIN_DECLS

typedef struct {
  char *pattern; /* see oh-pattern.h */
  OhRuleAction action;
  char *note; /* never NULL */
} OhRule;

/* Checks a rule as a client gave it. May initialise libphonenumber, and so is best left to a worker
 * thread. */
OhRule *oh_rule_parse (const char *pattern, const char *action, const char *note,
                       const char *region, GError **error);
void oh_rule_free (OhRule *rule);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhRule, oh_rule_free)

/* The SQL that the block list and its imports share. */

guint oh_rule_table_count (OhDb *db);
/* Whether any pattern is not in E.164 form. If none is, other spellings need no thought. */
gboolean oh_rule_table_has_national (OhDb *db);
/* Deletes the rule for @pattern in each of its spellings, and returns how many there were. */
gint64 oh_rule_table_delete (OhDb *db, const char *pattern, const char *region);

G_END_DECLS
