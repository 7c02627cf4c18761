/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/services/oh-ussd-text.h"

#include <string.h>

#include "core/services/oh-gsm-text.h"

#define MAX_OCTETS 160
#define DCS_LANGUAGE_GSM 0x10
#define DCS_LANGUAGE_UCS2 0x11
#define MAX_NUMBER_DIGITS 20

typedef enum {
  ALPHABET_GSM,
  ALPHABET_8BIT,
  ALPHABET_UCS2,
} Alphabet;

/* The standard has reserved codings read as the default alphabet. */
static Alphabet
get_alphabet (guint8 dcs)
{
  guint group = dcs >> 4;
  guint bits = (dcs >> 2) & 3;

  if (dcs == DCS_LANGUAGE_UCS2)
    return ALPHABET_UCS2;
  if (group == 0xF)
    return bits & 1 ? ALPHABET_8BIT : ALPHABET_GSM;
  if (((group >= 4 && group <= 7) || group == 9) && bits != 3)
    return (Alphabet) bits;
  return ALPHABET_GSM;
}

/* No standard says what 8-bit text is. In practice it is UTF-8 or Latin-1. */
static char *
decode_bytes (const guint8 *data, gsize length)
{
  GString *text = g_string_sized_new (length);

  if (length > 0 && g_utf8_validate_len ((const char *) data, length, NULL))
    return g_string_free (g_string_append_len (text, (const char *) data, length), FALSE);

  for (gsize i = 0; i < length; i++) {
    if (data[i] != 0)
      g_string_append_unichar (text, data[i]);
  }
  return g_string_free (text, FALSE);
}

char *
oh_ussd_decode (guint8 dcs, const guint8 *data, gsize length)
{
  g_autofree char *text = NULL;

  if (get_alphabet (dcs) == ALPHABET_8BIT)
    return decode_bytes (data, length);

  /* Two codings start with a language: two packed letters, and in GSM text a carriage return. */
  if (dcs == DCS_LANGUAGE_UCS2 && length >= 2)
    return oh_ucs2_decode (data + 2, length - 2);
  if (get_alphabet (dcs) == ALPHABET_UCS2)
    return oh_ucs2_decode (data, length);

  text = oh_gsm_text_decode_packed (data, length);
  if (dcs == DCS_LANGUAGE_GSM && strlen (text) >= 3 && text[2] == '\r')
    return g_strdup (text + 3);
  return g_steal_pointer (&text);
}

static gboolean
is_readable (const char *text)
{
  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p)) {
    gunichar character = g_utf8_get_char (p);

    if (character == 0xFFFD || g_unichar_type (character) == G_UNICODE_PRIVATE_USE ||
        !(g_unichar_isprint (character) || g_unichar_isspace (character)))
      return FALSE;
  }
  return TRUE;
}

/* The UCS-2 of an alphabet has a small number in every other byte, which no other form has. */
static gboolean
is_alphabetic_ucs2 (const GByteArray *data)
{
  gsize small = 0;

  for (gsize i = 0; i < data->len; i += 2)
    small += data->data[i] < 0x09 || (data->data[i] > 0x0D && data->data[i] < 0x20);
  return data->len % 2 == 0 && small * 4 > data->len;
}

/* Any bytes unpack to something, but only real text is nearly all letters, digits and spaces. */
static gboolean
is_prose (const char *text)
{
  glong foreign = 0;

  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p))
    foreign += !g_ascii_isalnum (*p) && strchr (" \r\n.,:!?*#+-()/'", *p) == NULL;
  return foreign * 8 <= g_utf8_strlen (text, -1);
}

/* A code or a phone number is valid hexadecimal too. */
static gboolean
is_number (const char *text, gsize length)
{
  for (gsize i = 0; i < length; i++) {
    if (!g_ascii_isdigit (text[i]))
      return FALSE;
  }
  return length <= MAX_NUMBER_DIGITS;
}

static gboolean
is_latin_ucs2 (const GByteArray *data)
{
  for (gsize i = 0; i < data->len; i += 2) {
    if (data->data[i] != 0)
      return FALSE;
  }
  return data->len % 2 == 0 && data->len >= 4;
}

/* Returns NULL if @data reads as nothing. */
static char *
guess (guint8 dcs, const GByteArray *data)
{
  g_autofree char *wide = oh_ucs2_decode (data->data, data->len);
  g_autofree char *bytes = decode_bytes (data->data, data->len);
  g_autofree char *unpacked = oh_ussd_decode (dcs, data->data, data->len);

  if (is_alphabetic_ucs2 (data) && is_readable (wide))
    return g_steal_pointer (&wide);
  if (g_utf8_validate_len ((const char *) data->data, data->len, NULL) && is_readable (bytes))
    return g_steal_pointer (&bytes);
  if (is_prose (unpacked))
    return g_steal_pointer (&unpacked);
  if (is_readable (bytes) && is_prose (bytes))
    return g_steal_pointer (&bytes);
  if (data->len % 2 == 0 && is_readable (wide))
    return g_steal_pointer (&wide);
  return NULL;
}

char *
oh_ussd_decode_shown (guint8 dcs, const char *text, gsize length)
{
  g_autoptr (GByteArray) data = length > 0 ? oh_hex_decode (text, length) : NULL;
  char *guessed = NULL;

  if (data != NULL && get_alphabet (dcs) != ALPHABET_GSM)
    return oh_ussd_decode (dcs, data->data, data->len);

  if (data != NULL && (!is_number (text, length) || is_latin_ucs2 (data)))
    guessed = guess (dcs, data);
  return guessed != NULL ? guessed : decode_bytes ((const guint8 *) text, length);
}

GByteArray *
oh_ussd_encode (const char *text, guint8 *dcs)
{
  g_autoptr (GByteArray) data = oh_gsm_text_encode_packed (text);

  *dcs = data != NULL ? OH_USSD_DCS_GSM : OH_USSD_DCS_UCS2;
  if (data == NULL)
    data = oh_ucs2_encode (text);
  return data != NULL && data->len > 0 && data->len <= MAX_OCTETS ? g_steal_pointer (&data) : NULL;
}
