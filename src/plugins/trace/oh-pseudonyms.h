/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Stand-ins for the numbers and names of one trace. Each has the length of what it replaces, so
 * that a message keeps its shape, and depends on nothing else but the order of appearance. */
typedef struct _OhPseudonyms OhPseudonyms;

OhPseudonyms *oh_pseudonyms_new (void);
void oh_pseudonyms_free (OhPseudonyms *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhPseudonyms, oh_pseudonyms_free)

/* Also for a URI or an MMI code. The usual emergency numbers stay, as calls to them take another
 * path. */
void oh_pseudonyms_replace_number (OhPseudonyms *self, char *text, gsize length);
void oh_pseudonyms_replace_name (OhPseudonyms *self, char *text, gsize length);

/* For text from the modem's maker or the network: zeroes any run of digits that is long enough to
 * be somebody's number. */
void oh_blank_long_numbers (char *text, gsize length);

G_END_DECLS
