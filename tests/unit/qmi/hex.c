/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "hex.h"

static const char *
spell (const char *text, GByteArray *bytes)
{
  while (*text != '\0' && *text != ')') {
    char first = *text++;

    if (first == '(') {
      g_autoptr (GByteArray) inner = g_byte_array_new ();

      text = spell (text, inner) + 1;
      g_byte_array_append (bytes, (guint8[]){ inner->len & 0xFF, inner->len >> 8 }, 2);
      g_byte_array_append (bytes, inner->data, inner->len);
    } else if (first == '"' || first == '\'') {
      guint8 length = strchr (text, first) - text;

      g_byte_array_append (bytes, &length, first == '"');
      g_byte_array_append (bytes, (const guint8 *) text, length);
      text += length + 1;
    } else if (first != ' ') {
      guint8 byte = g_ascii_xdigit_value (first) * 16 + g_ascii_xdigit_value (*text++);

      g_byte_array_append (bytes, &byte, 1);
    }
  }
  return text;
}

OhQmiReader
hex (const char *text)
{
  static gpointer blocks[2];
  static guint turn;
  g_autoptr (GByteArray) bytes = g_byte_array_new ();

  spell (text, bytes);
  turn = !turn;
  g_free (blocks[turn]);
  blocks[turn] = g_memdup2 (bytes->data, bytes->len);
  return oh_qmi_reader (blocks[turn], bytes->len);
}

void
mangle (OhQmiReader fields, void (*parse) (OhQmiReader fields))
{
  static const guint8 values[] = { 0x00, 0x7F, 0xFF };

  for (gsize i = 0; i < fields.length; i++) {
    g_autofree guint8 *prefix = g_memdup2 (fields.data, i);
    g_autofree guint8 *copy = g_memdup2 (fields.data, fields.length);

    parse (oh_qmi_reader (prefix, i));
    for (guint j = 0; j < G_N_ELEMENTS (values); j++) {
      copy[i] = values[j];
      parse (oh_qmi_reader (copy, fields.length));
    }
  }
}
