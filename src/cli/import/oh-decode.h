/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "cli/import/oh-import.h"

G_BEGIN_DECLS

/* Returns the file as UTF-8 with plain line feeds and no byte-order mark. If it has to assume a
 * code page, it names that in @guessed. */
char *oh_decode (const char *data, gsize length, const OhImportOptions *options,
                 const char **guessed, GError **error);

G_END_DECLS
