/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "plugins/trace/oh-at-mask.h"
#include "plugins/trace/oh-trace-writer.h"

/* "> " is a command, "s " one during set-up, and "< " a reply; then what is left, if it differs. */
typedef const char *const Exchange[][2];

static void
check (Exchange lines)
{
  g_autoptr (OhPseudonyms) pseudonyms = oh_pseudonyms_new ();
  g_autoptr (OhAtMask) mask = oh_at_mask_new (pseudonyms);

  for (; (*lines)[0] != NULL; lines++) {
    const char *given = (*lines)[0];
    g_autofree char *line = g_strdup (given + 2);

    if (*given == '<')
      oh_at_mask_reply (mask, line);
    else
      oh_at_mask_command (mask, line, *given == 's');
    g_assert_cmpstr (line, ==, (*lines)[1] != NULL ? (*lines)[1] : given + 2);
  }
}

static void
test_a_number_keeps_one_stand_in (void)
{
  check ((Exchange){
      { "< +CLIP: \"+442079460123\",145,\"\",0,\"Plumber\",0",
        "+CLIP: \"+120255500100\",145,\"\",0,\"Axxxxxx\",0" },
      { "< +CLCC: 1,1,4,0,0,\"442079460123\",145", "+CLCC: 1,1,4,0,0,\"120255500100\",145" },
      { "< ^DSCI: 1,1,4,0,02079460123,129", "^DSCI: 1,1,4,0,12025550100,129" },
      { "> ATD02079460999I;", "ATD12025550101I;" },
      { "< ATD02079460999I;", "ATD12025550101I;" },
      { "< +QIND: \"ccinfo\",2,0,-1,0,0,\"02079460999\",129",
        "+QIND: \"ccinfo\",2,0,-1,0,0,\"12025550101\",129" },
      { "> ATD112;" },
      { "> ATD121;", "ATD502;" },
      { "< +CLIP: 1,1" },
      { NULL } });
}

static void
test_identities_and_locations_go (void)
{
  check ((Exchange){ { "> AT+CGMM" },
                     { "< EG25" },
                     { "< OK" },
                     { "> AT+CGSN" },
                     { "< 490154203237518", "120255500000100" },
                     { "< OK" },
                     { "> AT+CIMI" },
                     { "< 234150999999999", "234150000000000" },
                     { "< OK" },
                     { "> AT+CRSM=176,12258,0,0,10" },
                     { "< +CRSM: 144,0,\"98440000001234\"", "+CRSM: 144,0,\"FFFFFFFFFFFFFF\"" },
                     { "< OK" },
                     { "> AT+CRSM=178,28599,1,4,4" },
                     { "< +CRSM: 144,0,\"11F2FF00\"" },
                     { "< +CREG: 1,\"00C3\",\"1A2B3C4\",7", "+CREG: 1,\"0000\",\"0000000\",7" },
                     { "< +CREG: 2,5,C3,123,7", "+CREG: 2,5,00,000,7" },
                     { NULL } });
}

static void
test_secrets_and_ussd_go (void)
{
  check ((Exchange){ { "> AT+CPIN=\"87654321\",\"4711\"", "AT+CPIN=\"00000000\",\"0000\"" },
                     { "s AT+CPIN=4711", "AT+CPIN=0000" },
                     { "> AT+CLCK=\"AO\",1,\"4711\"", "AT+CLCK=\"AO\",1,\"0000\"" },
                     { "> AT+CLIR=1;+CPIN=47", "AT+CLIR=xxxxxxxxxx" },
                     { "> AT+VTS=7", "AT+VTS=0" },
                     { "> AT+VTS=\"#\"", "AT+VTS=\"0\"" },
                     { "> AT+CUSD=1,\"7\",15", "AT+CUSD=1,\"x\",15" },
                     { "< +CUSD: 0,\"Pay \"A\",12,\"\",15", "+CUSD: 0,\"xxxx\"x\"xxxx\"\",15" },
                     { "< +CUSD: 1,\"Left: 12,50", "+CUSD: 1,\"xxxxxxxxxxx" },
                     { "< ATM fee 2", "xxxxxxxxx" },
                     { "< 1 More\",15", "xxxxxx\",15" },
                     { NULL } });
}

static void
test_the_unknown_goes (void)
{
  check ((Exchange){
      { "> AT+QVTS=7", "AT+QVTS=x" },
      { "< +QCCID: 8944000000123", "+QCCID: xxxxxxxxxxxxx" },
      { "< +CLCC: 1,1,4,0,0,\"\",128,\"\",0,0,7", "+CLCC: 1,1,4,0,0,\"\",128,\"\",0,0,x" },
      { "< +CLCC: 1,1,4,\"02079460123\"", "+CLCC: 1,1,4,\"xxxxxxxxxxx\"" },
      { "> AT+CGMI" },
      { "< +CMT: \"123\"", "+CMT: \"xxx\"" },
      { "< See you", "xxxxxxx" },
      { NULL } });
}

static void
test_a_late_reply_is_not_trusted (void)
{
  check ((Exchange){ { "> AT+CUSD=2" }, { "> AT+CGMM" }, { "< Balance", "xxxxxxx" }, { NULL } });
}

static void
test_set_up_stays_recognisable (void)
{
  check ((Exchange){ { "s ATE0" },
                     { "s AT+CSCS=\"004900520041\"" },
                     { "s AT+QINDCFG=\"ccinfo\",1,0" },
                     { "< AT+QINDCFG=\"ccinfo\",1,0" },
                     { "s AT+CHLD=?" },
                     { "< +CHLD: (0,1,1x,2,2x,3,4)" },
                     { "< +CME ERROR: SIM not inserted" },
                     { NULL } });
}

static void
test_a_line_is_masked_whole (void)
{
  static const char *const pieces[] = { "\r\r\nRING\r\n+CLIP: \"0207", "946",
                                        "0123\",129 \r\n+CP" };
  g_autoptr (OhModemSpec) spec = oh_modem_spec_parse ("m=at:/dev/null", NULL);
  g_autoptr (GString) out = g_string_new (NULL);
  g_autoptr (OhTraceWriter) writer = oh_trace_writer_new (spec, out);

  g_string_truncate (out, 0);
  for (gsize i = 0; i < G_N_ELEMENTS (pieces); i++)
    oh_trace_writer_add_traffic (writer, 1005000 * (gint64) i, 0, OH_TRAFFIC_RECEIVED,
                                 (const guint8 *) pieces[i], strlen (pieces[i]), FALSE);
  g_assert_cmpstr (out->str, ==,
                   "0.000 < 0 \\r\\r\\nRING\\r\\n\n"
                   "2.010 < 0 +CLIP: \"12025550100\",129 \\r\\n\n");
}

static void
test_no_damage_lets_a_number_through (void)
{
  static const char *const lines[] = {
    "+CLCC: 1,1,4,0,0,\"2079460123\",129,\"2079460123\"",
    "+CUSD: 1,\"Call 2079460123\",15",
    "AT+CCFC=0,3,\"2079460123\",129",
    "ATD2079460123;",
  };
  g_autoptr (OhPseudonyms) pseudonyms = oh_pseudonyms_new ();
  g_autoptr (OhAtMask) mask = oh_at_mask_new (pseudonyms);

  for (guint round = 0; round < 4000; round++) {
    g_autofree char *line = g_strdup (lines[round % G_N_ELEMENTS (lines)]);

    for (guint i = 0; i < 2; i++)
      line[g_test_rand_int_range (0, strlen (line))] = ",\":= \xff"[g_test_rand_int_range (0, 6)];
    oh_at_mask_reply (mask, line);
    g_assert_null (strstr (line, "9460123"));
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/at-mask/a-number-keeps-one-stand-in", test_a_number_keeps_one_stand_in);
  g_test_add_func ("/at-mask/identities-and-locations-go", test_identities_and_locations_go);
  g_test_add_func ("/at-mask/secrets-and-ussd-go", test_secrets_and_ussd_go);
  g_test_add_func ("/at-mask/the-unknown-goes", test_the_unknown_goes);
  g_test_add_func ("/at-mask/a-late-reply-is-not-trusted", test_a_late_reply_is_not_trusted);
  g_test_add_func ("/at-mask/set-up-stays-recognisable", test_set_up_stays_recognisable);
  g_test_add_func ("/at-mask/a-line-is-masked-whole", test_a_line_is_masked_whole);
  g_test_add_func ("/at-mask/no-damage-lets-a-number-through",
                   test_no_damage_lets_a_number_through);
  return g_test_run ();
}
