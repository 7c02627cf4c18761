/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "driver-fixture.h"
#include "plugins/at/oh-at-driver.h"
#include "plugins/at/oh-at-splitter.h"

static void
collect (const char *line, gpointer lines)
{
  g_assert_cmpuint (strlen (line), >, 0);
  g_assert_cmpuint (strlen (line), <=, OH_AT_MAX_LINE);
  g_string_append_printf (lines, "%s|", line);
}

/* Whole, and then a byte at a time. */
static void
assert_split (const char *data, gsize length, const char *expected)
{
  for (gsize piece = length; piece > 0; piece = piece > 1 ? 1 : 0) {
    g_autoptr (GString) lines = g_string_new (NULL);
    OhAtSplitter splitter = { 0 };

    for (gsize i = 0; i < length; i += piece)
      oh_at_splitter_feed (&splitter, data + i, piece, collect, lines);
    oh_at_splitter_release (&splitter, collect, lines);
    g_assert_cmpstr (lines->str, ==, expected);
  }
}

#define ASSERT_SPLIT(literal, expected) assert_split (literal, sizeof (literal) - 1, expected)

static void
test_any_framing (void)
{
  ASSERT_SPLIT ("\r\r\nRING\r\r\n\nNO CARRIER\r\nOK \n\0\xff RING\r", "RING|NO CARRIER|OK|RING|");
  ASSERT_SPLIT ("+CNAP: \"odd\r\nRING\r\n", "+CNAP: \"odd|RING|");
}

static void
test_text_is_no_report (void)
{
  ASSERT_SPLIT ("+CMT: \"555\"\r\nHi\nRING\r\nOK\r\n", "+CMT: \"555\"|OK|");
  ASSERT_SPLIT ("\r\n+CMT: \"555\",,\"\"\r\nRING\r\n\r\nOK\r\n", "+CMT: \"555\",,\"\"|OK|");
  ASSERT_SPLIT ("\r\n+CMT: \"555\",,\"\"\r\n\r\n\r\nRING\r\n", "+CMT: \"555\",,\"\"|RING|");
  ASSERT_SPLIT ("+CUSD: 1,\"a\0b\r\nOK\n\",15\r\nOK\r\n", "+CUSD: 1,\"a@b\r\nOK\n\",15|OK|");
  ASSERT_SPLIT ("+CUSD: 1,\"cut\r\nRING\r\nRI", "+CUSD: 1,\"cut|RING|");
}

static void
test_endless_line_is_dropped (void)
{
  g_autofree char *filler = g_strnfill (3 * OH_AT_MAX_LINE, 'x');
  g_autofree char *plain = g_strconcat (filler, "RING\r\nOK\r\n", NULL);
  g_autofree char *quoted = g_strconcat ("+CUSD: 0,\"\nRING\n", filler, "\r\nOK\r\n", NULL);

  assert_split (plain, strlen (plain), "OK|");
  assert_split (quoted, strlen (quoted), "+CUSD: 0,\"|RING|OK|");
}

static void
test_fields (void)
{
  g_autoptr (OhAtFields) fields =
      oh_at_fields_parse ("+X:  7 , \"a,\"b\" c\" ,,(0-5,9),99999999999,\"J\xfcrg \\22\\22", "+X:");
  g_autofree char *text = oh_at_fields_dup_text (fields, 5);

  g_assert_cmpuint (oh_at_fields_count (fields), ==, 6);
  g_assert_cmpint (oh_at_fields_get_int (fields, 0, -1), ==, 7);
  g_assert_cmpstr (oh_at_fields_get (fields, 1), ==, "a,\"b\" c");
  g_assert_cmpint (oh_at_fields_get_int (fields, 2, -1), ==, -1);
  g_assert_cmpstr (oh_at_fields_get (fields, 3), ==, "0-5,9");
  g_assert_cmpint (oh_at_fields_get_int (fields, 4, -1), ==, -1);
  g_assert_cmpstr (text, ==, "Jürg \"\"");
  g_assert_cmpstr (oh_at_fields_get (fields, 6), ==, "");
  g_assert_null (oh_at_fields_parse ("+Y: 1", "+X:"));
}

static void
test_callers (void)
{
  static const struct {
    const char *line, *number;
    OhPresentation presentation;
  } cases[] = {
    { "+CLIP: \"12025550100\",145", "+12025550100", OH_PRESENTATION_ALLOWED },
    { "+CLIP: \"++12025550100\",145", "+12025550100", OH_PRESENTATION_ALLOWED },
    { "+CLIP: \"0012025550100\",145", "0012025550100", OH_PRESENTATION_ALLOWED },
    { "+CLIP:2025550100,129", "2025550100", OH_PRESENTATION_ALLOWED },
    { "+CLIP: \"2025550100\",161,,,\"Book, entry\",0", "2025550100", OH_PRESENTATION_ALLOWED },
    { "+CLIP: \"\",128,\"\",0,\"\",1", NULL, OH_PRESENTATION_WITHHELD },
    { "+CLIP: \"Anonymous\",128", NULL, OH_PRESENTATION_WITHHELD },
    { "+CLIP: \"+\",145,,,,2", NULL, OH_PRESENTATION_UNAVAILABLE },
    { "+CLIP: ,128,,,,3", NULL, OH_PRESENTATION_PAYPHONE },
    { "+CCWA: \"\",128,1,\"\",1", NULL, OH_PRESENTATION_WITHHELD },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (OhCallInfo) caller = oh_at_parse_caller (cases[i].line);

    g_assert_cmpstr (caller->number, ==, cases[i].number);
    g_assert_cmpint (caller->presentation, ==, cases[i].presentation);
  }
  g_assert_null (oh_at_parse_caller ("+CLIP: 1,1"));
  g_assert_null (oh_at_parse_caller ("+CCWA: 0,7"));
}

static void
test_ussd (void)
{
  static const char *const cases[][2] = {
    { "+CUSD: 1,\"Say \"yes\",\nor no\",15", "Say \"yes\",\nor no" },
    { "+CUSD: 0,\"041F04400438\",72", "При" },
    { "+CUSD: 0,\"00480069\",15", "Hi" },
    { "+CUSD: 0,Unquoted,15", "Unquoted" },
    { "+CUSD: 2", NULL },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *text = NULL;
    OhUssdStatus status;

    g_assert_true (oh_at_parse_ussd (cases[i][0], &status, &text));
    g_assert_cmpint (status, ==, cases[i][0][7] - '0');
    g_assert_cmpstr (text, ==, cases[i][1]);
  }
}

static GKeyFile *
load_quirks (const char *text)
{
  GKeyFile *file = g_key_file_new ();

  g_assert_true (g_key_file_load_from_data (file, text, -1, G_KEY_FILE_NONE, NULL));
  return file;
}

static void
test_new_family_is_data (void)
{
  g_autoptr (GKeyFile) quirks =
      load_quirks ("[generic]\nEndAll=ATH\n[base]\nLike=acme\nReports=r\n"
                   "[acme]\nLike=base\nManufacturers=ACME\nTone=AT%T={tone}\n"
                   "[report r]\nLines=%CALL: state,,index,number\nStates=9=incoming\n");
  g_autoptr (OhAtFamily) family = oh_at_family_new (quirks, "unheard-of", "Acme Inc.");
  g_autoptr (OhCallInfo) call = NULL;

  g_assert_cmpstr (family->name, ==, "acme");
  g_assert_cmpstr (family->lists[OH_AT_KEY_END_ALL][0], ==, "ATH");
  g_assert_cmpint (oh_at_report_parse (family->reports->pdata[0], "%CALL: 9,x,2,555", NULL, &call),
                   ==, OH_AT_ROW_CALL);
  g_assert_cmpuint (call->index, ==, 2);
  g_assert_cmpint (call->state, ==, OH_CALL_STATE_INCOMING);
  g_assert_cmpstr (call->number, ==, "555");
}

static void
test_wrong_quirks_are_refused (void)
{
  static const char *const cases[][3] = {
    { "a", "Colour", "red" },
    { "a", "Setup", "AT+CRC=1;+CLIP=1" },
    { "a", "ToneTime", "long" },
    { "report a", "Enable", "ATA;ATH" },
    { "report a", "Lines", "index" },
    { "report a", "Lines", "+X: id" },
    { "report a", "Lines", "+X: index -> gone" },
    { "report a", "States", "ended" },
    { "report a", "WholeList", "" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GKeyFile) file = g_key_file_new ();
    g_autoptr (GError) error = NULL;

    g_key_file_set_value (file, cases[i][0], cases[i][1], cases[i][2]);
    g_assert_false (oh_at_quirk_check (file, cases[i][0], cases[i][1], &error));
    g_assert_nonnull (error);
  }
}

static void
parse_every_way (const char *line, gpointer family)
{
  const GPtrArray *reports = ((OhAtFamily *) family)->reports;
  g_autoptr (OhCallInfo) caller = oh_at_parse_caller (line);
  g_autofree char *text = NULL;
  OhUssdStatus status;

  g_assert_true (caller == NULL || caller->name == NULL ||
                 g_utf8_validate (caller->name, -1, NULL));
  g_assert_true (!oh_at_parse_ussd (line, &status, &text) || text == NULL ||
                 g_utf8_validate (text, -1, NULL));
  for (guint i = 0; i < reports->len; i++) {
    g_autoptr (OhCallInfo) call = NULL;

    if (oh_at_report_parse (reports->pdata[i], line, NULL, &call) == OH_AT_ROW_CALL)
      g_assert_true (call->index >= 1 && (call->number == NULL || g_str_is_ascii (call->number)));
  }
}

static void
test_random_input (void)
{
  static const char *const pieces[] = {
    "\r+CLIP:", "\r+CNAP:", "\r+CUSD: 1", "\r^DSCI:", "\r+QIND: \"ccinfo\"", ",1", ",0", ",4",
    ",",        "\"",       "(",          "\n",
  };
  g_autoptr (OhAtFamily) family = oh_at_family_new (oh_at_get_quirks (), "quectel", NULL);
  OhAtSplitter splitter = { 0 };

  for (guint i = 0; i < 100000; i++) {
    const char *piece = pieces[g_test_rand_int_range (0, G_N_ELEMENTS (pieces))];
    char byte = (char) g_test_rand_int ();

    oh_at_splitter_feed (&splitter, piece, strlen (piece), parse_every_way, family);
    oh_at_splitter_feed (&splitter, &byte, i % 4 == 0, parse_every_way, family);
  }
}

int
main (int argc, char **argv)
{
  fixture_init (&argc, &argv);
  g_test_add_func ("/at/lines/any-framing", test_any_framing);
  g_test_add_func ("/at/lines/text-is-no-report", test_text_is_no_report);
  g_test_add_func ("/at/lines/endless-is-dropped", test_endless_line_is_dropped);
  g_test_add_func ("/at/lines/random-input", test_random_input);
  g_test_add_func ("/at/fields/values", test_fields);
  g_test_add_func ("/at/fields/callers", test_callers);
  g_test_add_func ("/at/fields/ussd", test_ussd);
  g_test_add_func ("/at/quirks/new-family-is-data", test_new_family_is_data);
  g_test_add_func ("/at/quirks/wrong-ones-are-refused", test_wrong_quirks_are_refused);
  return g_test_run ();
}
