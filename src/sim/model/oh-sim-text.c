/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "sim/model/oh-sim-text.h"

#include <string.h>

#define ESCAPE 0x1b

static const char alphabet[] =
    "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞ\033ÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?"
    "¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà";

/* After an escape, each of these septets stands for the character in the same position. */
static const char extension_septets[] = "\x0a\x14\x28\x29\x2f\x3c\x3d\x3e\x40\x65";
static const char extension[] = "\f^{}\\[~]|€";

static void
append_byte (GByteArray *bytes, guint8 byte)
{
  g_byte_array_append (bytes, &byte, 1);
}

static glong
find_character (const char *table, gunichar character)
{
  const char *found = g_utf8_strchr (table, -1, character);

  return found != NULL && character != ESCAPE ? g_utf8_pointer_to_offset (table, found) : -1;
}

GByteArray *
oh_sim_text_to_gsm (const char *text, gboolean *exact)
{
  GByteArray *septets = g_byte_array_new ();

  if (exact != NULL)
    *exact = TRUE;
  for (; *text != '\0'; text = g_utf8_next_char (text)) {
    glong basic = find_character (alphabet, g_utf8_get_char (text));
    glong extended = find_character (extension, g_utf8_get_char (text));

    if (extended >= 0) {
      append_byte (septets, ESCAPE);
      append_byte (septets, extension_septets[extended]);
    } else {
      append_byte (septets, basic >= 0 ? basic : '?');
      if (basic < 0 && exact != NULL)
        *exact = FALSE;
    }
  }
  return septets;
}

char *
oh_sim_text_from_gsm (const GByteArray *septets)
{
  GString *text = g_string_new (NULL);
  gboolean escaped = FALSE;

  for (guint i = 0; i < septets->len; i++) {
    guint8 septet = septets->data[i] & 0x7f;
    const char *found = escaped && septet != 0 ? strchr (extension_septets, septet) : NULL;

    escaped = septet == ESCAPE;
    if (!escaped)
      g_string_append_unichar (
          text, g_utf8_get_char (
                    found != NULL ? g_utf8_offset_to_pointer (extension, found - extension_septets)
                                  : g_utf8_offset_to_pointer (alphabet, septet)));
  }
  return g_string_free (text, FALSE);
}

GByteArray *
oh_sim_text_pack (const GByteArray *septets)
{
  GByteArray *packed = g_byte_array_new ();
  guint bits = 0, count = 0;

  for (guint i = 0; i < septets->len; i++) {
    bits |= (septets->data[i] & 0x7fu) << count;
    for (count += 7; count >= 8; count -= 8, bits >>= 8)
      append_byte (packed, bits & 0xff);
  }
  if (count > 0)
    append_byte (packed, count == 1 ? bits | '\r' << 1 : bits);
  return packed;
}

GByteArray *
oh_sim_text_unpack (const GByteArray *packed)
{
  GByteArray *septets = g_byte_array_new ();
  guint bits = 0, count = 0;

  for (guint i = 0; i < packed->len; i++) {
    bits |= (guint) packed->data[i] << count;
    for (count += 8; count >= 7; count -= 7, bits >>= 7)
      append_byte (septets, bits & 0x7f);
  }
  if (count == 0 && septets->len > 0 && septets->data[septets->len - 1] == '\r')
    g_byte_array_set_size (septets, septets->len - 1);
  return septets;
}

GByteArray *
oh_sim_text_to_ucs2 (const char *text)
{
  g_autofree gunichar2 *units = g_utf8_to_utf16 (text, -1, NULL, NULL, NULL);
  GByteArray *bytes = g_byte_array_new ();

  for (const gunichar2 *unit = units; unit != NULL && *unit != 0; unit++) {
    append_byte (bytes, *unit >> 8);
    append_byte (bytes, *unit & 0xff);
  }
  return bytes;
}

char *
oh_sim_text_from_ucs2 (const GByteArray *bytes)
{
  g_autofree gunichar2 *units = g_new0 (gunichar2, bytes->len / 2 + 1);

  if (bytes->len % 2 != 0)
    return NULL;
  for (guint i = 0; i < bytes->len; i += 2)
    units[i / 2] = bytes->data[i] << 8 | bytes->data[i + 1];
  return g_utf16_to_utf8 (units, -1, NULL, NULL, NULL);
}

char *
oh_sim_text_to_hex (const GByteArray *bytes)
{
  GString *hex = g_string_new (NULL);

  for (guint i = 0; i < bytes->len; i++)
    g_string_append_printf (hex, "%02X", bytes->data[i]);
  return g_string_free (hex, FALSE);
}

GByteArray *
oh_sim_text_from_hex (const char *hex)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();

  for (; *hex != '\0'; hex += 2) {
    if (!g_ascii_isxdigit (hex[0]) || !g_ascii_isxdigit (hex[1]))
      return NULL;
    append_byte (bytes, g_ascii_xdigit_value (hex[0]) << 4 | g_ascii_xdigit_value (hex[1]));
  }
  return g_steal_pointer (&bytes);
}
