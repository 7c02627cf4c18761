/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Reads separated values row by row, from UTF-8 text with plain line feeds. Passes over empty rows
 * and over comments, which are lines that start with "#" and a space. */
typedef struct {
  guint line;    /* where the current row starts */
  guint n_cells; /* without the empty ones at its end */

  const char *next;
  guint next_line;
  char separator;
  GString *cells;  /* one after the other, each with its NUL */
  GArray *offsets; /* of each cell in there */
} OhCsv;

OhCsv *oh_csv_new (const char *text, char separator);
void oh_csv_free (OhCsv *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhCsv, oh_csv_free)

/* Returns FALSE at the end, too, but then leaves @error alone. */
gboolean oh_csv_next (OhCsv *self, GError **error);
/* Empty for a column that the row lacks, such as -1. */
const char *oh_csv_get (OhCsv *self, int column);

/* Appends a row that no spreadsheet runs as a formula or turns into an amount. */
void oh_csv_append_rule (GString *out, const char *pattern, const char *action, const char *note);
#define OH_CSV_HEADER "number,action,note\n"
/* Undoes what that does to a note. */
char *oh_csv_unguard (const char *cell);

G_END_DECLS
