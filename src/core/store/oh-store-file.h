/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/store/oh-db.h"

G_BEGIN_DECLS

/* The database as a file: its permissions, its schema, and what happens when it is damaged. */

/* Opens @path on @writer, creating it and its directory if need be, and then on @reader. On failure
 * both are closed and @writer has the error; the result is whether the file is damaged. A file from
 * a later release is left as it is. */
gboolean oh_store_file_open (const char *path, OhDb *writer, OhDb *reader);

/* Gives the closed file at @path a name that nothing else has, and returns that. */
char *oh_store_file_set_aside (const char *path, GError **error);

G_END_DECLS
