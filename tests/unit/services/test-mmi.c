/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include <string.h>

#include "core/services/oh-mmi.h"

static OhMmi *
parse (const char *text)
{
  return oh_mmi_parse (text, strlen (text));
}

static void
test_supplements_are_parsed (void)
{
  static const struct {
    const char *text;
    OhSsOp op;
  } cases[] = {
    { "*#21#", { .service = OH_SS_FORWARD_ALWAYS, .action = OH_SS_QUERY } },
    { "*67#", { .service = OH_SS_FORWARD_BUSY, .action = OH_SS_ACTIVATE } },
    { "*67*555#", { .service = OH_SS_FORWARD_BUSY, .action = OH_SS_REGISTER, .number = "555" } },
    { "**004*+1555*11*25#",
      { .service = OH_SS_FORWARD_CONDITIONAL,
        .action = OH_SS_REGISTER,
        .classes = OH_SS_CLASS_VOICE,
        .number = "+1555",
        .delay = 25 } },
    { "##002#", { .service = OH_SS_FORWARD_ALL, .action = OH_SS_ERASE } },
    { "#330*0000*13#",
      { .service = OH_SS_BAR_ALL,
        .action = OH_SS_DEACTIVATE,
        .classes = OH_SS_CLASS_FAX,
        .password = "0000" } },
    { "**03*33*0000*1111*1111#",
      { .service = OH_SS_BAR_OUTGOING,
        .action = OH_SS_CHANGE_PASSWORD,
        .password = "0000",
        .new_password = "1111" } },
    { "##43#", { .service = OH_SS_WAITING, .action = OH_SS_DEACTIVATE } },
    { "#31#", { .service = OH_SS_CLIR, .caller_id = OH_CALLER_ID_HIDE } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (OhMmi) mmi = parse (cases[i].text);
    const OhSsOp *op = &mmi->supplement;

    g_assert_cmpint (mmi->kind, ==, OH_MMI_SUPPLEMENT);
    g_assert_cmpint (op->service, ==, cases[i].op.service);
    g_assert_cmpint (op->action, ==, cases[i].op.action);
    g_assert_cmpuint (op->classes, ==, cases[i].op.classes);
    g_assert_cmpstr (op->number, ==, cases[i].op.number);
    g_assert_cmpuint (op->delay, ==, cases[i].op.delay);
    g_assert_cmpstr (op->password, ==, cases[i].op.password);
    g_assert_cmpstr (op->new_password, ==, cases[i].op.new_password);
    g_assert_cmpint (op->caller_id, ==, cases[i].op.caller_id);
  }
}

static void
test_pin_codes_are_parsed (void)
{
  g_autoptr (OhMmi) mmi = parse ("**052*12345678*2468*2468#");

  g_assert_cmpint (mmi->kind, ==, OH_MMI_PIN);
  g_assert_cmpint (mmi->pin.action, ==, OH_PIN_UNBLOCK);
  g_assert_cmpint (mmi->pin.code, ==, OH_SIM_CODE_PIN2);
  g_assert_cmpstr (mmi->pin.text, ==, "12345678");
  g_assert_cmpstr (mmi->pin.new_text, ==, "2468");
}

static void
test_strings_are_told_apart (void)
{
  static const struct {
    const char *text;
    OhMmiKind kind;
    gboolean is_code;
  } cases[] = {
    { "*#06#", OH_MMI_SERIAL, TRUE },
    { "*100#", OH_MMI_OTHER, TRUE },
    { "*123*1*2*3*4*5*6#", OH_MMI_OTHER, TRUE },
    { "**#", OH_MMI_OTHER, TRUE },
    { "#", OH_MMI_OTHER, FALSE },
    { "", OH_MMI_OTHER, FALSE },
    { "112", OH_MMI_OTHER, FALSE },
    { "#31#5550123", OH_MMI_OTHER, FALSE },
    { "5550123,42#", OH_MMI_OTHER, FALSE },
    { "**04*1234*2468*2469#", OH_MMI_MALFORMED, TRUE },
    { "**05*1234*2468*2468#", OH_MMI_MALFORMED, TRUE },
    { "**03*21*0000*1111*1111#", OH_MMI_MALFORMED, TRUE },
    { "*33*0000*11*1*1*1#", OH_MMI_MALFORMED, TRUE },
    { "**61*555**0#", OH_MMI_MALFORMED, TRUE },
    { "*43*17#", OH_MMI_MALFORMED, TRUE },
    { "*21*\"\r\xFF#", OH_MMI_MALFORMED, FALSE },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (OhMmi) mmi = parse (cases[i].text);

    g_test_message ("case %" G_GSIZE_FORMAT, i);
    g_assert_cmpint (mmi->kind, ==, cases[i].kind);
    g_assert_cmpint (oh_mmi_is_code (cases[i].text), ==, cases[i].is_code);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/mmi/supplements-are-parsed", test_supplements_are_parsed);
  g_test_add_func ("/mmi/pin-codes-are-parsed", test_pin_codes_are_parsed);
  g_test_add_func ("/mmi/strings-are-told-apart", test_strings_are_told_apart);
  return g_test_run ();
}
