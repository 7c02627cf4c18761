/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* The comma-separated values of one line. Quotes are optional everywhere, and a list in brackets
 * is one value. */
typedef struct _OhAtFields OhAtFields;

/* Returns NULL unless @line starts with @prefix, such as "+CLCC:". */
OhAtFields *oh_at_fields_parse (const char *line, const char *prefix);
void oh_at_fields_free (OhAtFields *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhAtFields, oh_at_fields_free)

guint oh_at_fields_count (const OhAtFields *self);

/* The getters take a NULL @self as a line with no values. */

/* Returns "" for a value that is missing. The bytes are the modem's, and need not be UTF-8. */
const char *oh_at_fields_get (const OhAtFields *self, guint index);
/* Returns @fallback for a value that is missing or no decimal number. */
int oh_at_fields_get_int (const OhAtFields *self, guint index, int fallback);
/* Returns UTF-8, or NULL for a value that is missing. */
char *oh_at_fields_dup_text (const OhAtFields *self, guint index);
/* Spells the phone number at @index as its 3GPP @type of address says. Returns NULL if there is
 * none, or only words. */
char *oh_at_fields_dup_number (const OhAtFields *self, guint index, int type);

/* The type of address to send with @number. */
static inline int
oh_at_get_number_type (const char *number)
{
  return *number == '+' ? 145 : 129;
}

G_END_DECLS
