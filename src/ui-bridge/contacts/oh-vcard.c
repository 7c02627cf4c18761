/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "config.h"

#include "ui-bridge/contacts/oh-vcard.h"

#include <string.h>

typedef struct {
  char *name;
  guint name_rank;
  GStrvBuilder *numbers;
  gboolean favourite;
} Card;

/* The worst first. */
static const char *const name_properties[] = { "ORG", "N", "FN" };
static const char *const favourite_categories[] = { "favorites", "favourites", "starred",
                                                    "starred in android", NULL };

static const char *
find_value (const char *line)
{
  gboolean quoted = FALSE;

  for (const char *p = line; *p != '\0'; p++) {
    quoted ^= *p == '"';
    if (*p == ':' && !quoted)
      return p + 1;
  }
  return NULL;
}

static gboolean
is_quoted_printable (const char *line)
{
  const char *value = find_value (line);
  g_autofree char *head = value != NULL ? g_ascii_strup (line, value - line) : NULL;

  return head != NULL && strstr (head, "QUOTED-PRINTABLE") != NULL;
}

/* Reads one property, joining the lines that it was folded into. */
static void
read_line (const char **position, const char *end, GString *line)
{
  const char *p = *position;
  gboolean soft_breaks = FALSE;

  g_string_truncate (line, 0);
  while (p < end) {
    gboolean first = p == *position;

    for (; p < end && *p != '\n' && *p != '\r'; p++)
      g_string_append_c (line, *p);
    p += end - p >= 2 && p[0] == '\r' && p[1] == '\n' ? 2 : p < end;

    if (first)
      soft_breaks = is_quoted_printable (line->str);
    if (soft_breaks && line->len > 0 && line->str[line->len - 1] == '=')
      g_string_truncate (line, line->len - 1);
    else if (p < end && (*p == ' ' || *p == '\t'))
      p++;
    else
      break;
  }
  *position = p;
}

static char *
decode (const char *value, gboolean quoted_printable)
{
  g_autoptr (GString) bytes = g_string_new (NULL);
  char *text;

  for (const char *p = value; *p != '\0'; p++) {
    if (quoted_printable && *p == '=' && g_ascii_isxdigit (p[1]) && g_ascii_isxdigit (p[2])) {
      g_string_append_c (bytes, g_ascii_xdigit_value (p[1]) * 16 + g_ascii_xdigit_value (p[2]));
      p += 2;
    } else {
      g_string_append_c (bytes, *p);
    }
  }

  if (g_utf8_validate (bytes->str, -1, NULL))
    return g_strdup (bytes->str);
  text = g_convert (bytes->str, -1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
  return text != NULL ? text : g_utf8_make_valid (bytes->str, -1);
}

static char *
unescape (const char *value, gboolean structured)
{
  GString *text = g_string_new (NULL);

  for (const char *p = value; *p != '\0'; p++) {
    char c = *p;

    if (c == '\\' && p[1] != '\0')
      c = g_ascii_tolower (*++p) == 'n' ? ' ' : *p;
    else if (c == ';' && structured)
      c = ' ';

    if (g_ascii_iscntrl (c))
      c = ' ';
    if (c != ' ' || (text->len > 0 && text->str[text->len - 1] != ' '))
      g_string_append_c (text, c);
  }
  return g_strchomp (g_string_free (text, FALSE));
}

static void
read_name (Card *card, const char *property, const char *value)
{
  for (guint i = card->name_rank; i < G_N_ELEMENTS (name_properties); i++) {
    g_autofree char *name = NULL;

    if (!g_str_equal (property, name_properties[i]))
      continue;

    name = unescape (value, !g_str_equal (property, "FN"));
    if (*name != '\0') {
      g_free (card->name);
      card->name = g_steal_pointer (&name);
      card->name_rank = i + 1;
    }
  }
}

static gboolean
has_favourite_category (const char *value)
{
  g_autofree char *lower = g_ascii_strdown (value, -1);
  g_auto (GStrv) categories = g_strsplit (lower, ",", -1);

  for (GStrv category = categories; *category != NULL; category++) {
    if (g_strv_contains (favourite_categories, g_strstrip (*category)))
      return TRUE;
  }
  return FALSE;
}

static void
finish_card (Card *card, GPtrArray *contacts)
{
  g_autoptr (OhContact) contact = g_new (OhContact, 1);

  contact->name = g_strdup (card->name != NULL ? card->name : "");
  contact->numbers = g_strv_builder_end (card->numbers);
  contact->favourite = card->favourite;
  if (contact->numbers[0] != NULL)
    g_ptr_array_add (contacts, g_steal_pointer (&contact));

  g_free (card->name);
  g_strv_builder_unref (card->numbers);
  *card = (Card){ .numbers = g_strv_builder_new () };
}

static void
read_property (Card *card, const char *line, GPtrArray *contacts)
{
  g_autofree char *grouped = g_ascii_strup (line, strcspn (line, ";:"));
  const char *property = strrchr (grouped, '.') != NULL ? strrchr (grouped, '.') + 1 : grouped;
  g_autofree char *value = NULL;

  if (find_value (line) == NULL || g_str_equal (property, "PHOTO"))
    return;

  value = decode (find_value (line), is_quoted_printable (line));
  if (g_str_equal (property, "BEGIN") || g_str_equal (property, "END")) {
    finish_card (card, contacts);
  } else if (g_str_equal (property, "TEL")) {
    g_autofree char *number = oh_contact_strip_number (value);

    if (*number != '\0')
      g_strv_builder_add (card->numbers, number);
  } else if (g_str_equal (property, "CATEGORIES")) {
    card->favourite |= has_favourite_category (value);
  } else if (g_str_equal (property, "X-FOLKS-FAVOURITE")) {
    card->favourite |= g_ascii_strcasecmp (value, "true") == 0;
  } else {
    read_name (card, property, value);
  }
}

GPtrArray *
oh_vcard_parse (const char *data, gsize length)
{
  GPtrArray *contacts = g_ptr_array_new_with_free_func ((GDestroyNotify) oh_contact_free);
  g_autoptr (GString) line = g_string_new (NULL);
  Card card = { .numbers = g_strv_builder_new () };
  g_autofree char *converted = NULL;

  if (length >= 2 && (memcmp (data, "\xff\xfe", 2) == 0 || memcmp (data, "\xfe\xff", 2) == 0)) {
    converted = g_convert (data, length, "UTF-8", "UTF-16", NULL, NULL, NULL);
    data = converted != NULL ? converted : "";
    length = strlen (data);
  }

  for (const char *p = data; p < data + length;) {
    read_line (&p, data + length, line);
    read_property (&card, line->str, contacts);
  }
  finish_card (&card, contacts);
  g_strv_builder_unref (card.numbers);
  return contacts;
}
