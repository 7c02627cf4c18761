/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The input is a record of a SIM file, a text to send, or a coding scheme and a USSD string. */

#include "core/services/oh-gsm-text.h"
#include "core/services/oh-sim-file.h"
#include "core/services/oh-ussd-text.h"
#include "fuzz.h"

static void
decode (const guint8 *data, gsize length)
{
  g_autofree char *hex = oh_hex_encode (data, length);
  g_autoptr (GByteArray) bytes = oh_hex_decode (hex, strlen (hex));

  g_assert_cmpmem (bytes->data, bytes->len, data, length);
  check_and_free_text (oh_gsm_text_decode (data, length));
  check_and_free_text (oh_gsm_text_decode_packed (data, length));
  check_and_free_text (oh_ucs2_decode (data, length));
  if (length > 0) {
    check_and_free_text (oh_ussd_decode (data[0], data + 1, length - 1));
    check_and_free_text (oh_ussd_decode_shown (data[0], (const char *) data + 1, length - 1));
    check_and_free_text (oh_ussd_decode_shown (data[0], hex + 2, strlen (hex + 2)));
  }
}

/* What is sent is what the network reads, but for the characters that serve as padding. */
static void
encode (const char *text)
{
  guint8 dcs;
  g_autoptr (GByteArray) sent = oh_ussd_encode (text, &dcs);
  g_autofree char *read = NULL;

  if (sent == NULL || g_str_has_suffix (text, "\r") || g_str_has_suffix (text, "@") ||
      strstr (text, "\uFFFF") != NULL)
    return;
  read = oh_ussd_decode (dcs, sent->data, sent->len);
  g_assert_cmpstr (read, ==, text);
}

static void
parse_record (const guint8 *data, gsize length)
{
  g_autofree char *digits = oh_sim_parse_digits (data, length);
  g_autofree char *number = oh_sim_parse_number (data, length);
  g_autoptr (GBytes) record = NULL;
  g_autofree char *written = NULL;
  gboolean has_records;

  check_characters (digits, G_CSET_DIGITS);
  check_text (number);
  check_and_free_text (oh_sim_parse_alpha (data, length));
  g_assert_cmpuint (oh_sim_parse_size (data, length, &has_records), <=, G_MAXUINT16);
  if (number == NULL)
    return;

  record = oh_sim_replace_number (data, length, number);
  g_assert_cmpuint (g_bytes_get_size (record), ==, length);
  written = oh_sim_parse_number (g_bytes_get_data (record, NULL), length);
  g_assert_cmpstr (written, ==, number);
}

void
fuzz (const guint8 *data, gsize length, const char *text)
{
  decode (data, length);
  parse_record (data, length);
  if (g_utf8_validate (text, -1, NULL))
    encode (text);
}
