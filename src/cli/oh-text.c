/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "cli/oh-text.h"

static gboolean
is_unsafe (gunichar c)
{
  /* Line and paragraph separators, then the bidirectional embeddings, overrides and isolates. */
  return g_unichar_iscntrl (c) || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
}

char *
oh_text_escape (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *escaped = g_string_new (NULL);

  for (const char *p = valid; *p != '\0'; p = g_utf8_next_char (p)) {
    gunichar c = g_utf8_get_char (p);

    if (is_unsafe (c))
      g_string_append_printf (escaped, "\\u%04x", c);
    else
      g_string_append_unichar (escaped, c);
  }
  return g_string_free (escaped, FALSE);
}

guint
oh_text_get_width (const char *text)
{
  guint width = 0;

  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p)) {
    gunichar c = g_utf8_get_char (p);

    if (c < 0x80)
      width++;
    else if (!g_unichar_iszerowidth (c))
      width += g_unichar_iswide (c) ? 2 : 1;
  }
  return width;
}

void
oh_text_append_padded (GString *out, const char *text, guint width)
{
  g_string_append (out, text);
  for (guint filled = oh_text_get_width (text); filled < width; filled++)
    g_string_append_c (out, ' ');
}

void
oh_text_append_wrapped (GString *out, const char *text, guint width)
{
  g_auto (GStrv) words = g_strsplit (text, " ", -1);
  guint filled = 0;

  for (char **word = words; *word != NULL; word++) {
    guint needed = oh_text_get_width (*word);

    if (filled > 0 && filled + 1 + needed > width) {
      g_string_append_c (out, '\n');
      filled = 0;
    } else if (filled > 0) {
      g_string_append_c (out, ' ');
      filled++;
    }
    g_string_append (out, *word);
    filled += needed;
  }
  g_string_append_c (out, '\n');
}
