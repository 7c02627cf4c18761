/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Each target defines this, and aborts if a parser breaks a promise. @data is exactly @length bytes
 * long, so that a sanitizer sees a read past its end; @text is the same up to the first NUL. */
void fuzz (const guint8 *data, gsize length, const char *text);

/* What libFuzzer and replay.c call. */
int LLVMFuzzerInitialize (int *argc, char ***argv);
int LLVMFuzzerTestOneInput (const guint8 *data, size_t length);

/* Each accepts NULL. */
void check_text (const char *text);
void check_and_free_text (char *text);
void check_characters (const char *text, const char *allowed);

/* Either @result or @error is set, and the message can be sent over D-Bus. Clears @error. */
void check_outcome (gconstpointer result, GError **error);

G_END_DECLS
