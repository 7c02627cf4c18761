/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* The longest real line is a SIM file or a USSD text in hex, at about 750 bytes. */
#define OH_AT_MAX_LINE 2048

/* @line is not empty and has no white space around it. It need not be UTF-8. */
typedef void (*OhAtLineFunc) (const char *line, gpointer user_data);

/* Cuts a modem's output into lines, at any mix of CR and LF. Drops lines that are too long, and
 * the bodies of text messages. Start with all zeroes. */
typedef struct {
  char text[OH_AT_MAX_LINE + 1];
  gsize length;
  gboolean quoted;
  gboolean skipping;     /* the rest of this line */
  gboolean body_follows; /* the next line is somebody's text, not the modem's */
  gboolean in_body;
} OhAtSplitter;

void oh_at_splitter_feed (OhAtSplitter *self, const char *data, gsize length, OhAtLineFunc func,
                          gpointer user_data);

/* USSD text has line breaks inside its quotes, so an open quote holds back what follows. If the
 * closing one does not come soon it never will: release the lines then. */
gboolean oh_at_splitter_is_holding (const OhAtSplitter *self);
void oh_at_splitter_release (OhAtSplitter *self, OhAtLineFunc func, gpointer user_data);

G_END_DECLS
