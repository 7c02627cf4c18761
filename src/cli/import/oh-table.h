/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "cli/import/oh-import.h"

G_BEGIN_DECLS

/* Adds the rules of a table to @import. A plain list is a table of one column. */
gboolean oh_table_read (const char *text, const char *columns, OhImport *import, GError **error);

G_END_DECLS
