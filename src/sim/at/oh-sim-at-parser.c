/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "sim/at/oh-sim-at-parser.h"

#include <string.h>

#define DIGITS "0123456789"

static void
command_free (gpointer data)
{
  OhSimAtCommand *command = data;

  g_free (command->name);
  g_ptr_array_unref (command->args);
  g_free (command);
}

/* Each of these returns the rest of the line, or NULL if it is malformed. */

static const char *
parse_args (OhSimAtCommand *command, const char *p)
{
  command->quoted = *p == '"';
  for (;; p++) {
    gboolean quoted;
    gsize length;

    p += strspn (p, " ");
    quoted = *p == '"';
    p += quoted;
    length = strcspn (p, quoted ? "\"" : ",;\"");
    if (quoted && p[length] != '"')
      return NULL;
    g_ptr_array_add (command->args, g_strndup (p, length));
    p += length + quoted;
    if (*p != ',')
      return p;
  }
}

static const char *
parse_extended (OhSimAtCommand *command, const char *p)
{
  gsize length = 1;

  while (g_ascii_isalnum (p[length]))
    length++;
  command->name = g_ascii_strup (p, length);
  p += length;

  if (g_str_has_prefix (p, "=?")) {
    command->form = OH_SIM_AT_TEST;
    p += 2;
  } else if (*p == '?') {
    command->form = OH_SIM_AT_READ;
    p++;
  } else if (*p == '=') {
    command->form = OH_SIM_AT_SET;
    p = parse_args (command, p + 1);
  }
  if (p == NULL)
    return NULL;
  p += strspn (p, " ");
  return *p == ';' || *p == '\0' ? p : NULL;
}

static const char *
parse_basic (OhSimAtCommand *command, const char *p)
{
  gsize length = *p == '&' ? 2 : 1;

  if (!g_ascii_isalpha (p[length - 1]))
    return NULL;
  if (g_ascii_toupper (*p) == 'S')
    length += strspn (p + 1, DIGITS);
  command->name = g_ascii_strup (p, length);
  command->form = OH_SIM_AT_SET;
  p += length;

  if (*command->name == 'S' && *p == '?') {
    command->form = OH_SIM_AT_READ;
    return p + 1;
  }
  p += *command->name == 'S' && *p == '=';

  /* The semicolon stays in a dial string, as it is what asks for a voice call. */
  length = *command->name == 'D' ? strcspn (p, ";") : strspn (p, DIGITS);
  length += *command->name == 'D' && p[length] == ';';
  g_ptr_array_add (command->args, g_strndup (p, length));
  return p + length;
}

GPtrArray *
oh_sim_at_parse (const char *data, gsize length)
{
  g_autoptr (GPtrArray) commands = g_ptr_array_new_with_free_func (command_free);
  g_autofree char *line = g_strndup (data, length);
  const char *p = line;

  if (!g_utf8_validate_len (data, length, NULL))
    return NULL;

  while (*(p += strspn (p, "; ")) != '\0') {
    OhSimAtCommand *command = g_new0 (OhSimAtCommand, 1);

    command->args = g_ptr_array_new_with_free_func (g_free);
    g_ptr_array_add (commands, command);
    p = strchr ("+^#$%*", *p) != NULL ? parse_extended (command, p) : parse_basic (command, p);
    if (p == NULL)
      return NULL;
  }
  return g_steal_pointer (&commands);
}

const char *
oh_sim_at_command_get_text (const OhSimAtCommand *command, guint index)
{
  return index < command->args->len ? command->args->pdata[index] : "";
}

int
oh_sim_at_command_get_number (const OhSimAtCommand *command, guint index, int fallback)
{
  const char *text = oh_sim_at_command_get_text (command, index);
  guint64 number;

  if (*text == '\0')
    return fallback;
  return g_ascii_string_to_unsigned (text, 10, 0, G_MAXINT, &number, NULL) ? (int) number : -1;
}
