/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "plugins/trace/oh-pseudonyms.h"

/* A subscriber's number: what is the same in its national and its international spelling. */
#define TAIL_DIGITS 7

struct _OhPseudonyms {
  GHashTable *numbers; /* tail → order of appearance, from 1 */
  GHashTable *names;
};

static guint
get_order (GHashTable *table, const char *text, gsize length)
{
  g_autoptr (GBytes) key = g_bytes_new (text, length);
  guint order = GPOINTER_TO_UINT (g_hash_table_lookup (table, key));

  if (order == 0) {
    order = g_hash_table_size (table) + 1;
    g_hash_table_insert (table, g_steal_pointer (&key), GUINT_TO_POINTER (order));
  }
  return order - 1;
}

static gsize
count_digits (const char *text, gsize length)
{
  gsize count = 0;

  while (count < length && g_ascii_isdigit (text[count]))
    count++;
  return count;
}

/* With 1 202 555 01xx, which is reserved for fiction: cut at the front, or padded in the middle. */
static void
replace_digits (OhPseudonyms *self, char *digits, gsize length)
{
  gsize tail = MIN (length, TAIL_DIGITS);
  guint order = get_order (self->numbers, digits + length - tail, tail);
  g_autofree char *fake =
      g_strdup_printf ("1202555%0*u", (int) MAX (length, 11) - 7, (100 + order) % 10000);

  memcpy (digits, fake + strlen (fake) - length, length);
  /* No emergency number starts with it. */
  if (length < TAIL_DIGITS)
    digits[0] = '5';
}

static gboolean
is_public (const char *text, gsize length)
{
  static const char *const words[] = { "112", "911", "000", "08",       "110",
                                       "118", "119", "999", "anonymous" };

  for (gsize i = 0; i < G_N_ELEMENTS (words); i++) {
    if (length == strlen (words[i]) && g_ascii_strncasecmp (text, words[i], length) == 0)
      return TRUE;
  }
  return FALSE;
}

void
oh_pseudonyms_replace_number (OhPseudonyms *self, char *text, gsize length)
{
  gsize at = 0;

  if (is_public (text, length))
    return;
  if (length >= 4 && (memcmp (text, "sip:", 4) == 0 || memcmp (text, "tel:", 4) == 0))
    at = 4;

  while (at < length) {
    gsize digits = count_digits (text + at, length - at);

    if (digits > 0)
      replace_digits (self, text + at, digits);
    else if (strchr ("+*#@;", text[at]) == NULL)
      text[at] = 'x';
    at += MAX (digits, 1);
  }
}

void
oh_pseudonyms_replace_name (OhPseudonyms *self, char *text, gsize length)
{
  guint order;

  if (length == 0)
    return;

  order = get_order (self->names, text, length);
  memset (text, 'x', length);
  text[0] = 'A' + order % 26;
}

void
oh_blank_long_numbers (char *text, gsize length)
{
  for (gsize at = 0; at < length; at++) {
    gsize digits = count_digits (text + at, length - at);

    if (digits >= TAIL_DIGITS)
      memset (text + at, '0', digits);
    at += digits;
  }
}

OhPseudonyms *
oh_pseudonyms_new (void)
{
  OhPseudonyms *self = g_new0 (OhPseudonyms, 1);

  self->numbers =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  self->names = g_hash_table_new_similar (self->numbers);
  return self;
}

void
oh_pseudonyms_free (OhPseudonyms *self)
{
  g_hash_table_unref (self->numbers);
  g_hash_table_unref (self->names);
  g_free (self);
}
