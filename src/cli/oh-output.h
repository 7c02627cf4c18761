/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "cli/oh-record.h"

G_BEGIN_DECLS

/* Writes to standard output at once. A failure ends the program, so that a full disk never passes
 * for a complete export and a closed pipe stops the paging. Data stays UTF-8, whatever the locale.
 */
void oh_output_data (const char *data);
void oh_output_text (const char *text);

/* One line, in which everything is escaped. */
G_GNUC_PRINTF (1, 2) void oh_output_line (const char *format, ...);
void oh_output_json (JsonObject *record);

typedef struct {
  const char *key;
  char *(*format) (JsonObject *record, const char *key); /* or NULL for oh_record_format() */
  const char *heading; /* not yet translated; NULL ends the columns */
} OhColumn;

/* Records of any number, printed as they come: as a table, or as one JSON array. */
typedef struct _OhListing OhListing;

OhListing *oh_listing_new (const OhColumn *columns, gboolean json);
void oh_listing_add (OhListing *self, JsonObject *record);
/* Prints the rest. A table with no rows is replaced by @if_empty. An array that is freed without
 * this stays open, so that no script mistakes it for the whole. */
void oh_listing_finish (OhListing *self, const char *if_empty);
void oh_listing_free (OhListing *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhListing, oh_listing_free)

G_END_DECLS
