/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "common/oh-error.h"
#include "hex.h"
#include "plugins/qmi/oh-qmi-errors.h"
#include "plugins/qmi/oh-qmi-parse.h"

/* One slot whose ISIM comes before the USIM, which is in the state and personalization given. */
#define CARD(states)                                                                               \
  "0100 FFFF FFFF FFFF 01  01 00 00 00 00 02"                                                      \
  "05 01 00 00 00 00 \"isim\" 00 00 00 00 00 00 00"                                                \
  "02" states "0B 00 00 \"usim\" 00 01 02 0A 01 03 09"

#define ROAMING                                                                                    \
  "01 (01 01 01 02 01 08) 10 (00) 12 (3601 6300 \"Test\") 27 (3601 6300 01) 1C (FEFF)"             \
  "24 (3412) 1D (01020300)"

#define EMERGENCY_NUMBERS                                                                          \
  "10 (01 \"999\") 12 (01 00 02 01 \"110\" 02 \"\") 13 (02 00 01 00 \"110\" 02 02 00 \"118\" 00 "  \
  "\"1x\")"

static void
test_fields (void)
{
  OhQmiReader control = hex ("01 1200 80 00 00 01 05 2200 (02 (0000 0000))");
  OhQmiReader voice = hex ("01 1000 80 09 01 04 0000 2E00 (01 (2A))");
  OhQmiReader value = oh_qmi_field (oh_qmi_fields (voice.data, voice.length), 0x01);

  g_assert_cmpuint (oh_qmi_field (oh_qmi_fields (control.data, control.length), 2).length, ==, 4);
  g_assert_true (oh_qmi_fields (voice.data, voice.length - 1).failed);
  g_assert_cmpuint (oh_qmi_read_u8 (&value), ==, 42);
  g_assert_false (value.failed);
  g_assert_cmpuint (oh_qmi_read_u8 (&value), ==, 0);
  g_assert_true (value.failed);
  g_assert_true (oh_qmi_field (hex ("01 0500 00"), 0x01).failed);
}

static void
test_results (void)
{
  static const struct {
    const char *fields;
    OhError error;
  } cases[] = {
    { "", OH_ERROR_FAILED },
    { "02 (0100)", OH_ERROR_FAILED },
    { "02 (0100 0000)", OH_ERROR_REFUSED },
    { "02 (0100 FEFF)", OH_ERROR_REFUSED },
    { "02 (0100 0C00)", OH_ERROR_INCORRECT_PASSWORD },
    { "02 (0100 4700)", OH_ERROR_NOT_SUPPORTED },
    { "02 (0100 0E00) 14 (0000)", OH_ERROR_RADIO_OFF },
    { "02 (0100 0E00) 14 (1500)", OH_ERROR_NO_SERVICE },
    { "02 (0100 0E00) 14 (9200)", OH_ERROR_BUSY },
    { "02 (0100 5C00) 14 (8100)", OH_ERROR_INCORRECT_PASSWORD },
  };

  g_assert_cmpint (oh_qmi_parse_result (hex ("02 (0000 0000)"), NULL), ==, 0);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    OhQmiReader fields = hex (cases[i].fields);
    g_autoptr (GError) error = NULL;
    g_autoptr (GError) explained = NULL;

    g_assert_cmpint (oh_qmi_parse_result (fields, &error), !=, 0);
    explained = oh_qmi_explain_error (error, oh_qmi_field (fields, 0x14));
    g_assert_error (explained, OH_ERROR, (int) cases[i].error);
  }
}

static void
test_cards (void)
{
  static const struct {
    const char *value;
    OhSimState state;
    OhSimCode required;
  } cases[] = {
    { "FFFF FFFF FFFF FFFF 01  02 00 00 00 03 00", OH_SIM_STATE_ABSENT, OH_SIM_CODE_NONE },
    { "FFFF FFFF FFFF FFFF 01  01 00 00 00 00 00", OH_SIM_STATE_UNKNOWN, OH_SIM_CODE_NONE },
    { CARD ("01 00"), OH_SIM_STATE_UNKNOWN, OH_SIM_CODE_NONE },
    { CARD ("04 01"), OH_SIM_STATE_UNKNOWN, OH_SIM_CODE_NONE },
    { CARD ("04 03"), OH_SIM_STATE_LOCKED, OH_SIM_CODE_NETWORK },
    { CARD ("02 00"), OH_SIM_STATE_LOCKED, OH_SIM_CODE_PIN },
    { CARD ("03 00"), OH_SIM_STATE_LOCKED, OH_SIM_CODE_PUK },
    { CARD ("07 02"), OH_SIM_STATE_READY, OH_SIM_CODE_NONE },
  };
  OhQmiCard card;

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_assert_true (oh_qmi_parse_card (hex (cases[i].value), &card));
    g_assert_cmpint (card.state, ==, cases[i].state);
    g_assert_cmpint (card.required, ==, cases[i].required);
  }

  g_assert_false (oh_qmi_parse_card (hex ("0000 FFFF FFFF FFFF 01  01"), &card));
  g_assert_cmpint (card.state, ==, OH_SIM_STATE_READY);
  g_assert_true (card.usim && card.pin_enabled);
  g_assert_cmpint (card.retries[OH_SIM_CODE_PIN], ==, 2);
  g_assert_cmpint (card.retries[OH_SIM_CODE_PUK2], ==, 9);
}

static void
test_imsi (void)
{
  g_autofree char *odd = oh_qmi_parse_imsi (hex ("08 09 10 10 10 32 54 76 98"));
  g_autofree char *even = oh_qmi_parse_imsi (hex ("08 01 10 10 10 32 54 76 F8"));

  g_assert_cmpstr (odd, ==, "001010123456789");
  g_assert_cmpstr (even, ==, "00101012345678");
  g_assert_null (oh_qmi_parse_imsi (hex ("08 FF FF FF FF FF FF FF FF")));
  g_assert_null (oh_qmi_parse_imsi (hex ("08 09 10")));
}

static void
test_serving_system (void)
{
  OhModemStatus status = { 0 };
  OhServiceStatus details = { 0 };

  g_assert_true (oh_qmi_parse_serving_system (hex (ROAMING), FALSE, &status, &details));
  g_assert_cmpstr (status.network_mcc, ==, "310");
  g_assert_cmpstr (details.network_mnc, ==, "099");
  g_assert_cmpint (details.technology, ==, OH_TECHNOLOGY_LTE);
  g_assert_cmpint (details.area_code, ==, 0x1234);
  g_assert_cmpint (details.cell_id, ==, 0x030201);

  /* Only the radio has changed. */
  oh_qmi_parse_serving_system (hex ("01 (01 01 01 02 01 05) 11 (01 03)"), TRUE, &status, &details);
  g_assert_cmpint (status.registration, ==, OH_REGISTRATION_ROAMING);
  g_assert_cmpint (details.technology, ==, OH_TECHNOLOGY_HSPA);
  g_assert_cmpstr (details.operator_name, ==, "Test");

  g_assert_false (oh_qmi_parse_serving_system (hex ("01 (02 02)"), TRUE, &status, &details));
  g_assert_cmpint (status.registration, ==, OH_REGISTRATION_ROAMING);

  oh_qmi_parse_serving_system (hex ("01 (02 02 02 00 01 00)"), TRUE, &status, &details);
  g_assert_cmpint (status.registration, ==, OH_REGISTRATION_SEARCHING);
  g_assert_null (status.network_mcc);
  g_assert_null (details.operator_name);
}

static void
test_strength (void)
{
  g_assert_cmpint (oh_qmi_parse_strength (hex ("01 (CE 08)")), ==, 100);
  g_assert_cmpint (oh_qmi_parse_strength (hex ("01 (AF 08)")), ==, 51);
  g_assert_cmpint (oh_qmi_parse_strength (hex ("01 (83 08)")), ==, 0);
  g_assert_cmpint (oh_qmi_parse_strength (hex ("01 (80 00)")), ==, -1);
  g_assert_cmpint (oh_qmi_parse_strength (hex ("")), ==, -1);
}

static void
test_emergency_numbers (void)
{
  g_auto (GStrv) numbers = oh_qmi_parse_emergency_numbers (hex (EMERGENCY_NUMBERS), FALSE);

  g_assert_cmpstrv (numbers, ((const char *[]){ "110", "118", NULL }));
}

static void
test_ussd (void)
{
  static const char *const cases[][3] = {
    { "01 \"Balance: 5\"", "", "Balance: 5" },
    { "01 \"5 ?\"", "03 3500 2000 AC20", "5 €" },
    { "03 04 0414 0430", "00", "Да" },
    { "01 02 41 FF", "05 4100", "A\uFFFD" },
    { "01 05 41", "", NULL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *text = oh_qmi_parse_ussd (hex (cases[i][0]), hex (cases[i][1]));

    g_assert_cmpstr (text, ==, cases[i][2]);
  }
}

static void
test_supplements (void)
{
  g_autoptr (OhSsResult) forwarding = oh_qmi_parse_supplement (
      hex ("10 (02  01 01 \"+12025550199\" 14  00 04 \"\" 00)"), OH_SS_FORWARD_NO_REPLY);
  g_autoptr (OhSsResult) barring = oh_qmi_parse_supplement (hex (""), OH_SS_BAR_INCOMING);
  g_autoptr (OhSsResult) clir = oh_qmi_parse_supplement (hex ("10 (01 02)"), OH_SS_CLIR);

  g_assert_cmpuint (forwarding->active, ==, OH_SS_CLASS_VOICE);
  g_assert_cmpstr (forwarding->numbers[0], ==, "+12025550199");
  g_assert_cmpuint (forwarding->delay, ==, 20);
  g_assert_cmpuint (barring->active, ==, 0);
  g_assert_cmpint (clir->provision, ==, OH_PROVISION_HIDDEN_BY_DEFAULT);
  g_assert_null (oh_qmi_parse_supplement (hex ("10 (01 01 01 09)"), OH_SS_FORWARD_BUSY));
}

static void
assert_text (char *text)
{
  g_assert_true (text == NULL || g_utf8_validate (text, -1, NULL));
  g_free (text);
}

static void
parse_anything (OhQmiReader bytes)
{
  g_autoptr (OhSsResult) result = oh_qmi_parse_supplement (bytes, OH_SS_FORWARD_BUSY);
  g_auto (GStrv) numbers = oh_qmi_parse_emergency_numbers (bytes, FALSE);
  OhModemStatus status = { 0 };
  OhServiceStatus details = { 0 };
  OhQmiCard card;

  oh_qmi_fields (bytes.data, bytes.length);
  oh_qmi_parse_card (bytes, &card);
  oh_qmi_parse_serving_system (bytes, FALSE, &status, &details);
  assert_text (status.network_mcc);
  assert_text (details.network_mnc);
  assert_text (details.operator_name);
  assert_text (oh_qmi_parse_imsi (bytes));
  assert_text (oh_qmi_parse_ussd (bytes, bytes));
  g_assert_cmpint (oh_qmi_parse_strength (bytes), <=, 100);
}

static void
test_any_bytes (void)
{
  mangle (hex (CARD ("07 02")), parse_anything);
  mangle (hex (ROAMING), parse_anything);
  mangle (hex (EMERGENCY_NUMBERS), parse_anything);
  mangle (hex ("10 (01  01 01 \"+12025550199\" 14)"), parse_anything);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/qmi/parse/fields-end-where-they-say", test_fields);
  g_test_add_func ("/qmi/parse/results-become-errors", test_results);
  g_test_add_func ("/qmi/parse/card-states", test_cards);
  g_test_add_func ("/qmi/parse/imsi", test_imsi);
  g_test_add_func ("/qmi/parse/an-indication-keeps-what-it-leaves-out", test_serving_system);
  g_test_add_func ("/qmi/parse/strength", test_strength);
  g_test_add_func ("/qmi/parse/emergency-numbers", test_emergency_numbers);
  g_test_add_func ("/qmi/parse/ussd-in-every-coding", test_ussd);
  g_test_add_func ("/qmi/parse/supplements", test_supplements);
  g_test_add_func ("/qmi/parse/any-bytes", test_any_bytes);
  return g_test_run ();
}
