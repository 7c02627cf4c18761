/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "common/oh-log.h"

#include <string.h>

/* Shorter runs are error codes, TCP ports and USB ids, which a reader of the log needs. */
#define MIN_NUMBER_DIGITS 6

/* Returns the end of the digits, and the separators between them, that start at @text. */
static const char *
scan_number (const char *text, guint *digits)
{
  const char *end = text;

  *digits = 0;
  while (g_ascii_isdigit (*text)) {
    end = ++text;
    (*digits)++;
    text += MIN (strspn (text, " -()"), 2);
  }
  return end;
}

char *
oh_log_redact (const char *text)
{
  GString *redacted = g_string_new (NULL);

  while (*text != '\0') {
    guint digits;
    const char *end = scan_number (text, &digits);

    if (digits == 0)
      end = text + 1;
    if (digits >= MIN_NUMBER_DIGITS)
      g_string_append (redacted, "[number]");
    else
      g_string_append_len (redacted, text, end - text);
    text = end;
  }
  return g_string_free (redacted, FALSE);
}

static GLogWriterOutput
write_redacted (GLogLevelFlags level, const GLogField *fields, gsize n_fields, gpointer user_data)
{
  g_autofree GLogField *copy = g_memdup2 (fields, n_fields * sizeof *fields);
  g_autofree char *redacted = NULL;

  for (gsize i = 0; i < n_fields && redacted == NULL; i++) {
    if (g_str_equal (copy[i].key, "MESSAGE") && copy[i].length < 0)
      copy[i].value = redacted = oh_log_redact (copy[i].value);
  }
  return g_log_writer_default (level, copy, n_fields, NULL);
}

void
oh_log_init (void)
{
  g_log_writer_default_set_use_stderr (TRUE);
  g_log_set_writer_func (write_redacted, NULL, NULL);
}
