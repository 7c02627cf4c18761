/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Sends every log message, the libraries' too, through oh_log_redact(). No code should log a number
 * in the first place; this catches the one that slips into somebody else's error text. */
void oh_log_init (void);

/* Returns @text with each run of six or more digits replaced. Single spaces, dashes and brackets
 * inside a run do not break it. */
char *oh_log_redact (const char *text);

G_END_DECLS
