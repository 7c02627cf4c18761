/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "config.h"

#include "cli/import/oh-vcard.h"

#include <glib/gi18n.h>

#include "cli/import/oh-cell.h"

/* Where a card's name may come from, the best last. */
static const char *const name_properties[] = { "ORG", "N", "FN" };

typedef struct {
  guint line;
  char *number;
} Tel;

typedef struct {
  OhImport *import;
  const char *next;
  guint next_line;
  guint card_line; /* 0 between cards */
  GArray *tels;
  GString *name;
  guint name_rank;
} Reader;

static void
tel_clear (gpointer tel)
{
  g_free (((Tel *) tel)->number);
}

static gboolean
is_quoted_printable (const char *line)
{
  g_autofree char *head = g_ascii_strup (line, strcspn (line, ":\n"));

  return strstr (head, "QUOTED-PRINTABLE") != NULL;
}

/* Reads one property, joining the lines that it is folded over. */
static void
unfold (Reader *self, GString *line)
{
  gboolean soft_breaks = is_quoted_printable (self->next);

  g_string_truncate (line, 0);
  for (;;) {
    gsize length = strcspn (self->next, "\n");

    g_string_append_len (line, self->next, length);
    self->next += length + (self->next[length] == '\n');
    self->next_line++;

    if (soft_breaks && length > 0 && line->str[line->len - 1] == '=')
      g_string_truncate (line, line->len - 1);
    else if (length > 0 && (*self->next == ' ' || *self->next == '\t'))
      self->next++;
    else
      return;
  }
}

/* The value starts after the first colon that is not inside a parameter's quotes. */
static char *
split_value (char *line)
{
  gboolean quoted = FALSE;

  for (char *p = line; *p != '\0'; p++) {
    quoted ^= *p == '"';
    if (*p == ':' && !quoted) {
      *p = '\0';
      return oh_cell_trim (p + 1);
    }
  }
  return NULL;
}

static char *
decode_value (const char *head, const char *value)
{
  const char *parameter = strcasestr (head, ";CHARSET=");
  g_autoptr (GString) bytes = NULL;
  g_autofree char *converted = NULL;

  if (!is_quoted_printable (head))
    return g_strdup (value);

  bytes = g_string_new (NULL);
  for (const char *p = value; *p != '\0'; p++) {
    if (*p == '=' && g_ascii_isxdigit (p[1]) && g_ascii_isxdigit (p[2])) {
      g_string_append_c (bytes, g_ascii_xdigit_value (p[1]) * 16 + g_ascii_xdigit_value (p[2]));
      p += 2;
    } else {
      g_string_append_c (bytes, *p);
    }
  }

  if (parameter != NULL) {
    const char *start = parameter + strlen (";CHARSET=");
    g_autofree char *charset = g_strndup (start, strcspn (start, ";"));

    converted = g_convert (bytes->str, bytes->len, "UTF-8", charset, NULL, NULL, NULL);
  }
  return converted != NULL ? g_utf8_make_valid (converted, -1)
                           : g_utf8_make_valid (bytes->str, bytes->len);
}

/* In a structured value, semicolons part the components. */
static void
set_name (Reader *self, const char *value, gboolean structured)
{
  g_string_truncate (self->name, 0);
  for (const char *p = value; *p != '\0'; p++) {
    if (*p == '\\' && p[1] != '\0') {
      p++;
      g_string_append_c (self->name, g_ascii_tolower (*p) == 'n' ? ' ' : *p);
    } else if (*p != ';' || !structured) {
      g_string_append_c (self->name, *p);
    } else if (p[1] != ';') {
      g_string_append_c (self->name, ' ');
    }
  }
}

static void
add_tel (Reader *self, guint line, const char *value)
{
  /* What follows a pause is dialed once the call is up, and no caller shows it. */
  gsize length = strcspn (value, "\\,;");
  Tel tel = { line, g_strndup (value, length) };

  if (oh_cell_parse (value, NULL) == OH_CELL_DAMAGED ||
      oh_cell_parse (tel.number, NULL) != OH_CELL_NUMBER) {
    g_free (tel.number);
    tel.number = g_strdup (value);
  }
  g_array_append_val (self->tels, tel);
}

static gboolean
end_card (Reader *self, GError **error)
{
  const char *name = oh_cell_trim (self->name->str);

  if (self->tels->len == 0)
    oh_import_skip (self->import, self->card_line);
  for (guint i = 0; i < self->tels->len; i++) {
    Tel *tel = &g_array_index (self->tels, Tel, i);

    if (!oh_import_add (self->import, tel->line, tel->number, NULL, name, error))
      return FALSE;
  }

  g_array_set_size (self->tels, 0);
  g_string_truncate (self->name, 0);
  self->name_rank = 0;
  self->card_line = 0;
  return TRUE;
}

static gboolean
refuse_open_card (Reader *self, GError **error)
{
  return oh_import_refuse (error, self->card_line, _("this card has no END:VCARD"));
}

static gboolean
read_property (Reader *self, guint line, const char *head, const char *raw, GError **error)
{
  g_autofree char *grouped = g_ascii_strup (head, strcspn (head, "; "));
  const char *name = strchr (grouped, '.') != NULL ? strrchr (grouped, '.') + 1 : grouped;
  g_autofree char *value = decode_value (head, raw);

  if (g_str_equal (name, "BEGIN")) {
    if (self->card_line != 0)
      return refuse_open_card (self, error);
    self->card_line = line;
  } else if (self->card_line == 0) {
    return oh_import_refuse (error, line, _("expected BEGIN:VCARD"));
  } else if (g_str_equal (name, "END")) {
    return end_card (self, error);
  } else if (g_str_equal (name, "TEL") && *value != '\0') {
    add_tel (self, line, value);
  }

  for (guint rank = self->name_rank; rank < G_N_ELEMENTS (name_properties); rank++) {
    if (g_str_equal (name, name_properties[rank]) && value[strspn (value, "; ")] != '\0') {
      set_name (self, value, !g_str_equal (name, "FN"));
      self->name_rank = rank + 1;
    }
  }
  return TRUE;
}

gboolean
oh_vcard_detect (const char *text)
{
  return g_ascii_strncasecmp (text + strspn (text, " \t\n"), "BEGIN:VCARD", 11) == 0;
}

gboolean
oh_vcard_read (const char *text, OhImport *import, GError **error)
{
  g_autoptr (GArray) tels = g_array_new (FALSE, FALSE, sizeof (Tel));
  g_autoptr (GString) name = g_string_new (NULL);
  g_autoptr (GString) property = g_string_new (NULL);
  Reader self = { import, text, .next_line = 1, .tels = tels, .name = name };

  g_array_set_clear_func (tels, tel_clear);
  while (*self.next != '\0') {
    guint line = self.next_line;
    char *head, *value;

    unfold (&self, property);
    head = oh_cell_trim (property->str);
    value = split_value (head);

    /* Version 2.1 leaves the lines of a photo unfolded. */
    if (value == NULL && g_ascii_strncasecmp (head, "TEL;", 4) == 0)
      return oh_import_refuse (error, line, _("this is not a phone number or a prefix"));
    if (value != NULL && !read_property (&self, line, head, value, error))
      return FALSE;
  }
  return self.card_line == 0 || refuse_open_card (&self, error);
}
