/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include <string.h>

#include "core/services/oh-gsm-text.h"
#include "core/services/oh-sim-file.h"

static GByteArray *
bytes (const char *hex)
{
  return oh_hex_decode (hex, strlen (hex));
}

static void
test_fields_are_parsed (void)
{
  static const struct {
    char *(*parse) (const guint8 *data, gsize length);
    const char *hex;
    const char *text;
  } cases[] = {
    { oh_sim_parse_digits, "981000000000002143F5", "8901000000000012345" },
    { oh_sim_parse_digits, "11F2FF", "112" },
    { oh_sim_parse_digits, "FFFFFF", NULL },
    { oh_sim_parse_alpha, "5465737400FFFF", "Test@" },
    { oh_sim_parse_alpha, "8004140430FFFF", "Да" },
    { oh_sim_parse_alpha, "81030894B021FF", "Да!" },
    { oh_sim_parse_alpha, "82FF040094B0", "Да" },
    { oh_sim_parse_alpha, "FFFF", NULL },
    { oh_sim_parse_alpha, "", NULL },
    { oh_sim_parse_number, "4D65FFFF07912120550521F3FFFFFFFFFFFF", "+12025550123" },
    { oh_sim_parse_number, "03818AB6FFFFFFFFFFFFFFFFFFFF", "*86#" },
    { oh_sim_parse_number, "FFFFFFFFFFFFFFFFFFFFFFFFFFFF", NULL },
    { oh_sim_parse_number, "0C81111111111111111111111111", NULL },
    { oh_sim_parse_number, "038121F3", NULL },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GByteArray) data = bytes (cases[i].hex);
    g_autofree char *text = cases[i].parse (data->data, data->len);

    g_assert_cmpstr (text, ==, cases[i].text);
  }
}

static void
test_a_new_number_keeps_the_label (void)
{
  static const char *const cases[][2] = {
    { "+12025550123", "4D6507912120550521F3FFFFFFFFFFFF" },
    { "*86#", "4D6503818AB6FFFFFFFFFFFFFFFFFFFF" },
    { "", "4D65FFFFFFFFFFFFFFFFFFFFFFFFFFFF" },
    { "123456789012345678901", NULL },
    { "12x", NULL },
  };
  g_autoptr (GByteArray) old = bytes ("4D650B81111111111111111111110102");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GBytes) record = oh_sim_replace_number (old->data, old->len, cases[i][0]);
    g_autofree char *hex = NULL;

    if (record != NULL)
      hex = oh_hex_encode (g_bytes_get_data (record, NULL), g_bytes_get_size (record));
    g_assert_cmpstr (hex, ==, cases[i][1]);
  }
  g_assert_null (oh_sim_replace_number (old->data, 13, "1"));
}

static void
test_sizes_are_read_in_both_formats (void)
{
  static const struct {
    const char *hex;
    guint size;
    gboolean has_records;
  } cases[] = {
    { "0000000A2FE204000FF0FF01020000", 10, FALSE },
    { "000000386F40040011FF440102011C", 28, TRUE },
    { "620C8202412183022FE28002000A", 10, FALSE },
    { "620F82054221001C0283026F4080020038", 28, TRUE },
    { "620F82054221", 0, FALSE },
    { "0000", 0, FALSE },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GByteArray) data = bytes (cases[i].hex);
    gboolean has_records;

    g_assert_cmpuint (oh_sim_parse_size (data->data, data->len, &has_records), ==, cases[i].size);
    g_assert_cmpint (has_records, ==, cases[i].has_records);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/sim-file/fields-are-parsed", test_fields_are_parsed);
  g_test_add_func ("/sim-file/a-new-number-keeps-the-label", test_a_new_number_keeps_the_label);
  g_test_add_func ("/sim-file/sizes-are-read-in-both-formats", test_sizes_are_read_in_both_formats);
  return g_test_run ();
}
