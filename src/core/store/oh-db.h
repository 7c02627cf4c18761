/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib-object.h>

G_BEGIN_DECLS

/* One connection to SQLite, for one thread at a time.
 *
 * The first error sticks, as on a stdio stream: later statements do nothing and find no rows, until
 * oh_db_take_error(). A sequence of statements therefore needs no checks between them. */
typedef struct _OhDb OhDb;
typedef struct sqlite3_stmt OhRow;

OhDb *oh_db_new (void);
void oh_db_free (OhDb *self);

/* Opens a file that exists. */
void oh_db_open (OhDb *self, const char *path);
/* Only with @checkpoint is the write-ahead log merged into the file. */
void oh_db_close (OhDb *self, gboolean checkpoint);

/* Empties the write-ahead log if it can. A failure loses nothing, and so is no error. */
void oh_db_checkpoint (OhDb *self);

/* Any number of statements, with no parameters. */
void oh_db_run_script (OhDb *self, const char *sql);

/* @types has a letter for each parameter of @sql: "s" for a string or NULL, "i" for an int, "x" for
 * a gint64. Statements are compiled once, so values belong in parameters and never in @sql. */

/* Returns how many rows were changed. */
gint64 oh_db_run (OhDb *self, const char *sql, const char *types, ...);
/* Returns the first column of the first row, or 0. */
gint64 oh_db_get_int (OhDb *self, const char *sql, const char *types, ...);
/* Call oh_db_next() on the result until it returns FALSE. */
OhRow *oh_db_query (OhDb *self, const char *sql, const char *types, ...);
gboolean oh_db_next (OhDb *self, OhRow *row);

gint64 oh_row_get_int (OhRow *row, int column);
/* Valid UTF-8, whatever the file holds; or NULL. */
char *oh_row_dup_text (OhRow *row, int column);
/* The column holds a nick of the enum @type. */
int oh_row_get_enum (OhRow *row, int column, GType type, int fallback);

gboolean oh_db_is_ok (OhDb *self);
/* Takes @error, and fails with it unless there is an error already. */
void oh_db_fail (OhDb *self, GError *error);
/* Rolls back any open transaction and makes the connection usable again. NULL if all went well. */
GError *oh_db_take_error (OhDb *self);
/* Whether SQLite has found the file to be damaged since it was opened. */
gboolean oh_db_is_corrupt (OhDb *self);

G_END_DECLS
