/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* A pattern is a number, or the start of one followed by "*". Like a number, it is in E.164 form
 * where it has one. One that was entered before the country was known stays in national spelling,
 * so the patterns that match a caller are looked up in every spelling. */

/* Reads @text as people type it. Fails with OH_ERROR_INVALID_NUMBER. */
char *oh_pattern_parse (const char *text, const char *region, GError **error);

/* The patterns that mean the same as @pattern in @region; @pattern comes first. */
GStrv oh_pattern_spell (const char *pattern, const char *region);

/* Every pattern that matches the caller @number, the most specific first. Without
 * @every_spelling, leaves out other spellings of E.164 patterns, which takes less work. */
GStrv oh_pattern_list_matching (const char *number, const char *region, gboolean every_spelling);

G_END_DECLS
