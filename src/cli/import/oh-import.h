/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

#define OH_IMPORT_MAX_BYTES (128 * 1024 * 1024)
#define OH_IMPORT_MAX_RULES 2000000
#define OH_IMPORT_MAX_NOTE 200 /* characters */

typedef struct {
  const char *encoding; /* or NULL to find out */
  const char *language; /* as in "pl_PL": suggests the code page of a file that is not Unicode */
  const char *columns;  /* those with numbers, by heading or position, with commas; or NULL */
} OhImportOptions;

typedef struct {
  guint line;
  const char *pattern; /* in ASCII, for the service to put into its own form */
  const char *action;  /* or NULL if the file does not say */
  const char *note;
} OhImportRule;

/* The rules of one file, and everything about it that the user should be told. */
typedef struct {
  GArray *rules;               /* of OhImportRule */
  const char *guessed_charset; /* if the file is not Unicode and nobody named its encoding */
  guint title_rows;            /* passed over above the first number, not counting a header */
  guint skipped;               /* rows or cards that have no number */
  guint first_skipped;         /* the line of the first of those */
  guint shortened;             /* notes that were too long */
  GStringChunk *strings;
} OhImport;

/* Reads a list of numbers, a table or vCards. Does no I/O. An error names the line and the cause,
 * and never quotes the file. */
OhImport *oh_import_parse (const char *data, gsize length, const OhImportOptions *options,
                           GError **error);
void oh_import_free (OhImport *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhImport, oh_import_free)

/* For a caller that knows the size before it has the data. */
gboolean oh_import_check_size (guint64 length, GError **error);

/* For the readers of each format. */

/* Checks @number as the file spells it, and adds a rule. @action must be static. */
gboolean oh_import_add (OhImport *self, guint line, const char *number, const char *action,
                        const char *note, GError **error);
void oh_import_skip (OhImport *self, guint line);
/* Sets @error and returns FALSE. */
gboolean oh_import_refuse (GError **error, guint line, const char *cause);

G_END_DECLS
