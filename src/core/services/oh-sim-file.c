/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/services/oh-sim-file.h"

#include <string.h>

#include "core/services/oh-gsm-text.h"

#define UNUSED 0xFF

/* A number record ends in: length, type, ten bytes of digits, and two links to other files. */
#define NUMBER_TAIL 14
#define NUMBER_BYTES 10
#define TYPE_UNKNOWN 0x81
#define TYPE_INTERNATIONAL 0x91

#define TAG_FCP 0x62
#define TAG_FILE_SIZE 0x80
#define TAG_DESCRIPTOR 0x82

static const char dial_digits[] = "0123456789*#,";

/* Two digits a byte, the low half first, up to one that is not below @count. */
static char *
parse_bcd (const guint8 *data, gsize length, const char *prefix, guint count)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (gsize i = 0; i < length * 2; i++) {
    guint digit = (data[i / 2] >> (i % 2 * 4)) & 0xF;

    if (digit >= count)
      break;
    g_string_append_c (text, dial_digits[digit]);
  }
  return text->len > 0 ? g_strconcat (prefix, text->str, NULL) : NULL;
}

char *
oh_sim_parse_digits (const guint8 *data, gsize length)
{
  return parse_bcd (data, length, "", 10);
}

/* Bytes with the top bit set are offsets from @base; the others are GSM text. */
static char *
parse_paged (const guint8 *data, gsize length, gunichar base)
{
  GString *text = g_string_new (NULL);

  for (gsize i = 0; i < length; i++) {
    gunichar character = base + (data[i] & 0x7F);
    const guint8 wide[] = { (character >> 8) & 0xFF, character & 0xFF };
    g_autofree char *part =
        data[i] & 0x80 ? oh_ucs2_decode (wide, 2) : oh_gsm_text_decode (data + i, 1);

    g_string_append (text, part);
  }
  return g_string_free (text, FALSE);
}

char *
oh_sim_parse_alpha (const guint8 *data, gsize length)
{
  g_autofree char *text = NULL;
  const guint8 *end;

  if (length == 0)
    return NULL;

  end = memchr (data, UNUSED, length);
  if (data[0] == 0x80)
    text = oh_ucs2_decode (data + 1, length - 1);
  else if (data[0] == 0x81 && length >= 3)
    text = parse_paged (data + 3, MIN (data[1], length - 3), data[2] << 7);
  else if (data[0] == 0x82 && length >= 4)
    text = parse_paged (data + 4, MIN (data[1], length - 4), data[2] << 8 | data[3]);
  else
    text = oh_gsm_text_decode (data, end != NULL ? (gsize) (end - data) : length);
  return *text != '\0' ? g_steal_pointer (&text) : NULL;
}

char *
oh_sim_parse_number (const guint8 *data, gsize length)
{
  const guint8 *tail;

  if (length < NUMBER_TAIL)
    return NULL;

  tail = data + length - NUMBER_TAIL;
  if (tail[0] < 2 || tail[0] > NUMBER_BYTES + 1)
    return NULL;
  return parse_bcd (tail + 2, tail[0] - 1, (tail[1] & 0x70) == 0x10 ? "+" : "",
                    strlen (dial_digits));
}

GBytes *
oh_sim_replace_number (const guint8 *data, gsize length, const char *number)
{
  const char *digits = number + (*number == '+');
  gsize count = strlen (digits);
  guint8 *record, *tail;

  if (length < NUMBER_TAIL || count > NUMBER_BYTES * 2 || strspn (digits, dial_digits) != count)
    return NULL;

  record = g_memdup2 (data, length);
  tail = record + length - NUMBER_TAIL;
  memset (tail, UNUSED, NUMBER_TAIL);
  if (count > 0) {
    tail[0] = 1 + (count + 1) / 2;
    tail[1] = *number == '+' ? TYPE_INTERNATIONAL : TYPE_UNKNOWN;
  }
  for (gsize i = 0; i < count; i++) {
    guint digit = strchr (dial_digits, digits[i]) - dial_digits;

    tail[2 + i / 2] ^= (0xF ^ digit) << (i % 2 * 4);
  }
  return g_bytes_new_take (record, length);
}

static guint
parse_fcp_size (const guint8 *data, gsize length, gboolean *has_records)
{
  guint size = 0;

  for (gsize i = data[1] == 0x81 ? 3 : 2; i + 2 <= length && i + 2 + data[i + 1] <= length;
       i += 2 + data[i + 1]) {
    const guint8 *value = data + i + 2;

    if (data[i] == TAG_DESCRIPTOR && data[i + 1] >= 4) {
      *has_records = TRUE;
      return value[2] << 8 | value[3];
    }
    if (data[i] == TAG_FILE_SIZE && data[i + 1] == 2)
      size = value[0] << 8 | value[1];
  }
  return size;
}

guint
oh_sim_parse_size (const guint8 *data, gsize length, gboolean *has_records)
{
  *has_records = FALSE;
  if (length >= 2 && data[0] == TAG_FCP)
    return parse_fcp_size (data, length, has_records);
  if (length < 14)
    return 0;

  /* TS 51.011, 9.2.1: the size, later the structure, and then the length of a record. */
  *has_records = data[13] != 0;
  if (*has_records)
    return length >= 15 ? data[14] : 0;
  return data[2] << 8 | data[3];
}
