/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/services/oh-gsm-text.h"

#define ESCAPE 0x1B
#define REPLACEMENT 0xFFFD

/* An escape that leads nowhere reads as a space. */
static const gunichar2 alphabet[] = u"@£$¥èéùìòÇ\nØø\rÅå"
                                    u"Δ_ΦΓΛΩΠΨΣΘΞ ÆæßÉ"
                                    u" !\"#¤%&'()*+,-./"
                                    u"0123456789:;<=>?"
                                    u"¡ABCDEFGHIJKLMNO"
                                    u"PQRSTUVWXYZÄÖÑÜ§"
                                    u"¿abcdefghijklmno"
                                    u"pqrstuvwxyzäöñüà";
G_STATIC_ASSERT (G_N_ELEMENTS (alphabet) == 128 + 1);

static const gunichar2 extension[128] = {
  [0x0A] = '\f', [0x14] = '^', [0x28] = '{', [0x29] = '}', [0x2F] = '\\',
  [0x3C] = '[',  [0x3D] = '~', [0x3E] = ']', [0x40] = '|', [0x65] = u'€',
};

char *
oh_gsm_text_decode (const guint8 *data, gsize length)
{
  GString *text = g_string_sized_new (length);

  for (gsize i = 0; i < length; i++) {
    gboolean escaped = data[i] == ESCAPE && i + 1 < length;
    guint8 code = escaped ? data[++i] : data[i];

    if (code > 0x7F)
      g_string_append_unichar (text, REPLACEMENT);
    else if (escaped && extension[code] != 0)
      g_string_append_unichar (text, extension[code]);
    else
      g_string_append_unichar (text, alphabet[code]);
  }
  return g_string_free (text, FALSE);
}

static gboolean
append_character (GByteArray *data, gunichar character)
{
  for (guint8 code = 0; code < 128; code++) {
    if (alphabet[code] == character && code != ESCAPE) {
      g_byte_array_append (data, &code, 1);
      return TRUE;
    }
    if (extension[code] == character) {
      g_byte_array_append (data, (const guint8[]){ ESCAPE, code }, 2);
      return TRUE;
    }
  }
  return FALSE;
}

GByteArray *
oh_gsm_text_encode (const char *text)
{
  g_autoptr (GByteArray) data = g_byte_array_new ();

  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p)) {
    if (!append_character (data, g_utf8_get_char (p)))
      return NULL;
  }
  return g_steal_pointer (&data);
}

char *
oh_gsm_text_decode_packed (const guint8 *data, gsize length)
{
  gsize count = length * 8 / 7;
  g_autofree guint8 *codes = g_malloc (count + 1);

  for (gsize i = 0; i < count; i++) {
    gsize byte = i * 7 / 8;
    guint pair = data[byte] | (byte + 1 < length ? data[byte + 1] << 8 : 0);

    codes[i] = (pair >> (i * 7 % 8)) & 0x7F;
  }
  /* Seven spare bits hold a carriage return or, from careless senders, zeros. */
  if (count > 0 && count % 8 == 0 && (codes[count - 1] == '\r' || codes[count - 1] == 0))
    count--;
  return oh_gsm_text_decode (codes, count);
}

GByteArray *
oh_gsm_text_encode_packed (const char *text)
{
  g_autoptr (GByteArray) codes = oh_gsm_text_encode (text);
  gsize length;
  guint8 *bytes;

  if (codes == NULL)
    return NULL;

  /* Fill seven spare bits, and keep a last character from being taken for such filling. */
  if (codes->len % 8 == 7 || (codes->len % 8 == 0 && g_str_has_suffix (text, "\r")))
    g_byte_array_append (codes, (const guint8 *) "\r", 1);

  length = (codes->len * 7 + 7) / 8;
  bytes = g_malloc0 (length + 1);
  for (gsize i = 0; i < codes->len; i++) {
    guint pair = codes->data[i] << (i * 7 % 8);

    bytes[i * 7 / 8] |= pair & 0xFF;
    bytes[i * 7 / 8 + 1] |= pair >> 8;
  }
  return g_byte_array_new_take (bytes, length);
}

char *
oh_ucs2_decode (const guint8 *data, gsize length)
{
  GString *text = g_string_sized_new (length);

  for (gsize i = 0; i + 1 < length; i += 2) {
    gunichar unit = data[i] << 8 | data[i + 1];
    gunichar next = i + 3 < length ? data[i + 2] << 8 | data[i + 3] : 0;

    if ((unit & 0xFC00) == 0xD800 && (next & 0xFC00) == 0xDC00) {
      unit = 0x10000 + ((unit & 0x3FF) << 10 | (next & 0x3FF));
      i += 2;
    }
    /* Both of these are padding. */
    if (unit != 0 && unit != 0xFFFF)
      g_string_append_unichar (text, g_unichar_validate (unit) ? unit : REPLACEMENT);
  }
  return g_string_free (text, FALSE);
}

GByteArray *
oh_ucs2_encode (const char *text)
{
  glong count = 0;
  gunichar2 *units = g_utf8_to_utf16 (text, -1, NULL, &count, NULL);

  if (units == NULL)
    return NULL;

  for (glong i = 0; i < count; i++)
    units[i] = GUINT16_TO_BE (units[i]);
  return g_byte_array_new_take ((guint8 *) units, count * 2);
}

GByteArray *
oh_hex_decode (const char *text, gsize length)
{
  g_autoptr (GByteArray) data = g_byte_array_new ();

  if (length % 2 != 0)
    return NULL;

  for (gsize i = 0; i < length; i += 2) {
    int high = g_ascii_xdigit_value (text[i]);
    int low = g_ascii_xdigit_value (text[i + 1]);

    if (high < 0 || low < 0)
      return NULL;
    g_byte_array_append (data, (const guint8[]){ high << 4 | low }, 1);
  }
  return g_steal_pointer (&data);
}

char *
oh_hex_encode (const guint8 *data, gsize length)
{
  GString *text = g_string_sized_new (length * 2);

  for (gsize i = 0; i < length; i++)
    g_string_append_printf (text, "%02X", data[i]);
  return g_string_free (text, FALSE);
}
