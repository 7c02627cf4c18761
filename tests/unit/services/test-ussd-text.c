/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include <string.h>

#include "core/services/oh-gsm-text.h"
#include "core/services/oh-ussd-text.h"

typedef struct {
  guint8 dcs;
  const char *coded;
  const char *text;
} Case;

static void
test_every_coding_is_decoded (void)
{
  static const Case cases[] = {
    { 0x0F, "E8329BFD4697D9EC37", "hellohello" },
    { 0x0F, "AA180C3602", "*100#" },
    { 0x0F, "31D98C56B3DD1A", "1234567" },
    { 0x0F, "31D98C56B3DD00", "1234567" },
    { 0x00, "B54D19", "5€" },
    { 0x10, "6577039906", "Hi" },
    { 0x11, "653700480069", "Hi" },
    { 0x44, "4772C3BCC39F65", "Grüße" },
    { 0xF4, "4772FCDF6500", "Grüße" },
    { 0x48, "4F60597D", "你好" },
    { 0x48, "D83DDE00D83D0021", "😀\uFFFD!" },
    { 0x48, "", "" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GByteArray) data = oh_hex_decode (cases[i].coded, strlen (cases[i].coded));
    g_autofree char *text = oh_ussd_decode (cases[i].dcs, data->data, data->len);

    g_assert_cmpstr (text, ==, cases[i].text);
  }
}

static void
test_what_modems_show_is_recognised (void)
{
  static const Case cases[] = {
    { 15, "Balance: 5.00", "Balance: 5.00" },
    { 15,
      "Gr\xFC\xDF"
      "e",
      "Grüße" },
    { 15, "00480069002020AC", "Hi €" },
    { 15, "00310032", "12" },
    { 15, "04110430043B0430043D0441", "Баланс" },
    { 15, "60A876844F59989D4E3A003551433002", "您的余额为5元。" },
    { 15, "42616C616E63653A20352E3030", "Balance: 5.00" },
    { 15, "E8329BFD4697D9EC37", "hellohello" },
    { 15, "12025550123", "12025550123" },
    { 15, "447700900123", "447700900123" },
    { 15, "4821", "4821" },
    { 72, "4F60597D", "你好" },
    { 72, "Not hex", "Not hex" },
    { 68, "4869", "Hi" },
    { 15, "", "" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *text =
        oh_ussd_decode_shown (cases[i].dcs, cases[i].coded, strlen (cases[i].coded));

    g_assert_cmpstr (text, ==, cases[i].text);
  }
}

static void
test_text_takes_the_smallest_coding (void)
{
  static const Case cases[] = {
    { OH_USSD_DCS_GSM, "AA180C3602", "*100#" },
    { OH_USSD_DCS_GSM, "31D98C56B3DD1A", "1234567" },
    { OH_USSD_DCS_GSM, "B54D19", "5€" },
    { OH_USSD_DCS_UCS2, "04140430", "Да" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    guint8 dcs;
    g_autoptr (GByteArray) data = oh_ussd_encode (cases[i].text, &dcs);
    g_autofree char *hex = oh_hex_encode (data->data, data->len);

    g_assert_cmpuint (dcs, ==, cases[i].dcs);
    g_assert_cmpstr (hex, ==, cases[i].coded);
  }
}

static void
test_length_is_limited (void)
{
  g_autofree char *text = g_strnfill (183, '1');
  g_autoptr (GByteArray) longest = NULL;
  guint8 dcs;

  g_assert_null (oh_ussd_encode ("", &dcs));
  g_assert_null (oh_ussd_encode (text, &dcs));
  longest = oh_ussd_encode (text + 1, &dcs);
  g_assert_cmpuint (longest->len, ==, 160);
}

static void
test_any_bytes_give_valid_text (void)
{
  for (guint i = 0; i < 4096; i++) {
    gsize length = i % 23;
    g_autofree guint8 *data = g_malloc (length);
    g_autofree char *hex = NULL, *decoded = NULL, *shown = NULL;

    for (gsize j = 0; j < length; j++)
      data[j] = g_test_rand_int ();
    hex = oh_hex_encode (data, length);
    decoded = oh_ussd_decode (i % 256, data, length);
    shown = oh_ussd_decode_shown (i % 256, hex, length * 2);
    g_assert_true (g_utf8_validate (decoded, -1, NULL));
    g_assert_true (g_utf8_validate (shown, -1, NULL));
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/ussd/every-coding-is-decoded", test_every_coding_is_decoded);
  g_test_add_func ("/ussd/what-modems-show-is-recognised", test_what_modems_show_is_recognised);
  g_test_add_func ("/ussd/text-takes-the-smallest-coding", test_text_takes_the_smallest_coding);
  g_test_add_func ("/ussd/length-is-limited", test_length_is_limited);
  g_test_add_func ("/ussd/any-bytes-give-valid-text", test_any_bytes_give_valid_text);
  return g_test_run ();
}
