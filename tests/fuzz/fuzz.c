/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "fuzz.h"

#include <string.h>

void
check_text (const char *text)
{
  g_assert_true (text == NULL || g_utf8_validate (text, -1, NULL));
}

void
check_and_free_text (char *text)
{
  check_text (text);
  g_free (text);
}

void
check_characters (const char *text, const char *allowed)
{
  if (text != NULL)
    g_assert_cmpstr (text + strspn (text, allowed), ==, "");
}

void
check_outcome (gconstpointer result, GError **error)
{
  g_assert_true ((result == NULL) != (*error == NULL));
  if (*error != NULL)
    check_text ((*error)->message);
  g_clear_error (error);
}

static GLogWriterOutput
write_log (GLogLevelFlags level, const GLogField *fields, gsize n_fields, gpointer user_data)
{
  if (level & (G_LOG_LEVEL_ERROR | G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING)) {
    g_log_writer_standard_streams (level, fields, n_fields, NULL);
    g_abort ();
  }
  return G_LOG_WRITER_HANDLED;
}

int
LLVMFuzzerInitialize (int *argc, char ***argv)
{
  g_log_set_writer_func (write_log, NULL, NULL);
  return 0;
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t length)
{
  g_autofree char *copy = g_strndup ((const char *) data, length);
  g_autofree char *text = g_strdup (copy != NULL ? copy : "");

  fuzz (data, length, text);
  return 0;
}
