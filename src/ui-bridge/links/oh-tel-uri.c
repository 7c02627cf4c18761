/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "config.h"

#include "ui-bridge/links/oh-tel-uri.h"

#include <glib/gi18n.h>

#include "common/oh-error.h"

#define MAX_URI_LENGTH 512
#define LONGEST_SHORT_CODE 6
#define DIGITS "0123456789"

static gboolean
append_dialable (GString *number, const char *escaped)
{
  g_autofree char *text = g_uri_unescape_string (escaped, NULL);

  if (text == NULL || !g_utf8_validate (text, -1, NULL))
    return FALSE;

  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p)) {
    gunichar c = g_utf8_get_char (p);

    if (g_unichar_isdigit (c))
      g_string_append_c (number, '0' + g_unichar_digit_value (c));
    else if (g_ascii_isalpha (*p) || strchr ("+*#,;", *p) != NULL)
      g_string_append_c (number, *p);
    else if (strchr ("./()", *p) == NULL && !g_unichar_isspace (c) &&
             g_unichar_type (c) != G_UNICODE_DASH_PUNCTUATION)
      return FALSE;
  }
  return TRUE;
}

static gboolean
read_parts (GString *number, GStrv parts)
{
  if (parts[0] == NULL || !append_dialable (number, parts[0]) || number->len == 0)
    return FALSE;

  for (GStrv part = parts + 1; *part != NULL; part++) {
    /* A local number completed by its context would be another number: think of 112. */
    if (g_ascii_strncasecmp (*part, "ext=", 4) == 0)
      return append_dialable (g_string_append_c (number, ';'), *part + 4);
  }
  return TRUE;
}

char *
oh_tel_uri_parse (const char *uri, gsize length, GError **error)
{
  g_autofree char *text = g_strndup (uri, MIN (length, MAX_URI_LENGTH));
  g_autoptr (GString) number = g_string_new (NULL);
  g_auto (GStrv) parts = NULL;

  if (strlen (text) == length && g_ascii_strncasecmp (text, "tel:", 4) == 0)
    parts = g_strsplit (text + 4, ";", -1);
  if (parts != NULL && read_parts (number, parts))
    return g_strdup (number->str);

  g_set_error_literal (error, OH_ERROR, OH_ERROR_INVALID_NUMBER,
                       _("This is not a tel: link with a phone number"));
  return NULL;
}

gboolean
oh_dial_string_is_ordinary (const char *number)
{
  const char *digits = number + (*number == '+');

  return strspn (digits, DIGITS) == strlen (digits) && strlen (digits) > LONGEST_SHORT_CODE;
}
