/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "cli/import/oh-import.h"

G_BEGIN_DECLS

gboolean oh_vcard_detect (const char *text);

/* Adds a rule for each number of each card (versions 2.1 to 4.0), with the card's name as its note.
 * @text has plain line feeds. */
gboolean oh_vcard_read (const char *text, OhImport *import, GError **error);

G_END_DECLS
