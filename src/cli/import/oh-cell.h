/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* What one cell of a table, or one value of a vCard, holds. All text is valid UTF-8. */

typedef enum {
  OH_CELL_EMPTY,
  OH_CELL_TEXT,
  OH_CELL_DATE,
  OH_CELL_MISTYPED,     /* mostly digits, but no number */
  OH_CELL_SHORT_NUMBER, /* a short code, or just as well a count or an id */
  OH_CELL_NUMBER,       /* or a prefix */
  OH_CELL_DAMAGED,      /* what a spreadsheet has left of a number */
} OhCellKind;

#define OH_CELL_PATTERN_SIZE 84

/* For a number, also fills @pattern, if that is not NULL. Whether a network could have such a
 * number is for the service to say. */
OhCellKind oh_cell_parse (const char *cell, char *pattern);

typedef enum {
  OH_HEADING_NONE,
  OH_HEADING_TOTAL, /* heads a row, not a column */
  OH_HEADING_ACTION,
  OH_HEADING_NOTE,
  OH_HEADING_NAME,
  OH_HEADING_NUMBER, /* might be a customer's */
  OH_HEADING_PHONE,
} OhHeading;

OhHeading oh_cell_parse_heading (const char *cell);

/* The static name of the action that @cell spells, or NULL. */
const char *oh_cell_parse_action (const char *cell);

/* Removes white space and invisible marks from both ends, in place. Returns the new start. */
char *oh_cell_trim (char *cell);

G_END_DECLS
