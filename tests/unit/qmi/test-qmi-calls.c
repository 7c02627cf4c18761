/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "common/oh-enum-types.h"
#include "common/oh-error.h"
#include "hex.h"
#include "plugins/qmi/oh-qmi-calls.h"

/* A row of the list is: id, state, type, direction, mode, multiparty, line. */
#define RINGING "01 (01  01 02 00 02 04 00 00) "

static GPtrArray *
parse (const char *fields, const GPtrArray *previous)
{
  return oh_qmi_parse_calls (hex (fields), OH_QMI_CALLS_INDICATION, previous, NULL);
}

static OhCallInfo *
parse_one (const char *fields)
{
  g_autoptr (GPtrArray) calls = parse (fields, NULL);

  g_assert_nonnull (calls);
  g_assert_cmpuint (calls->len, ==, 1);
  return g_ptr_array_steal_index (calls, 0);
}

static void
assert_states (const char *fields, const GPtrArray *previous, const char *expected)
{
  g_autoptr (GPtrArray) calls = parse (fields, previous);
  g_autoptr (GString) states = g_string_new (NULL);

  for (guint i = 0; i < calls->len; i++) {
    const OhCallInfo *call = calls->pdata[i];

    g_string_append_printf (states, "%s%u %s", i > 0 ? ", " : "", call->index,
                            oh_enum_to_nick (OH_TYPE_CALL_STATE, call->state));
  }
  g_assert_cmpstr (states->str, ==, expected);
}

static void
test_both_layouts (void)
{
  static const char *const messages[] = {
    [OH_QMI_CALLS_REPLY] =
        "02 (0000 0000) 10 (02  01 05 09 01 03 00 00  02 09 00 02 03 01 00)"
        "11 (02  02 00 \"+12025550101\"  01 00 \"112\") 12 (01 02 00 0F \"Desk\")"
        "13 (01 01 00) 18 (01 02 9200) 1C (01 02 00 00 01 01 \"12025550100\")",
    [OH_QMI_CALLS_INDICATION] =
        "01 (02  01 05 09 01 03 00 00  02 09 00 02 03 01 00)"
        "10 (02  02 00 \"+12025550101\"  01 00 \"112\") 11 (01 02 00 0F \"Desk\")"
        "12 (01 01 00) 14 (01 02 9200) 18 (01 02 00 00 01 01 \"12025550100\")",
  };

  for (guint layout = 0; layout < G_N_ELEMENTS (messages); layout++) {
    g_autoptr (GPtrArray) calls = oh_qmi_parse_calls (hex (messages[layout]), layout, NULL, NULL);
    const OhCallInfo *first = calls->pdata[0], *second = calls->pdata[1];

    g_assert_cmpint (first->state, ==, OH_CALL_STATE_ALERTING);
    g_assert_cmpint (first->direction, ==, OH_DIRECTION_OUTGOING);
    g_assert_cmpstr (first->number, ==, "112");
    g_assert_true (first->emergency && first->local_ringback && !first->multiparty);
    g_assert_null (first->name);

    g_assert_cmpint (second->state, ==, OH_CALL_STATE_DISCONNECTED);
    g_assert_cmpint (second->direction, ==, OH_DIRECTION_INCOMING);
    g_assert_cmpstr (second->number, ==, "+12025550101");
    g_assert_cmpstr (second->called_number, ==, "+12025550100");
    g_assert_cmpstr (second->name, ==, "Desk");
    g_assert_cmpint (second->cause, ==, OH_CAUSE_BUSY);
    g_assert_cmpstr (second->reason, ==, "user-busy (146)");
    g_assert_true (!second->emergency && !second->local_ringback && second->multiparty);
  }
}

static void
test_empty_reply (void)
{
  g_autoptr (GPtrArray) calls =
      oh_qmi_parse_calls (hex ("02 (0000 0000)"), OH_QMI_CALLS_REPLY, NULL, NULL);

  g_assert_cmpuint (calls->len, ==, 0);
}

static void
test_types (void)
{
  /* Voice, VoLTE, emergency, emergency over IP and an unknown type; USSD and provisioning. */
  assert_states ("01 (07  01 03 00 01 04 00 00  02 03 02 01 04 00 00  03 03 09 01 04 00 00"
                 "04 03 0B 01 04 00 00  05 03 40 01 04 00 00  06 03 0A 01 04 00 00"
                 "07 63 06 01 04 00 00)",
                 NULL, "1 active, 2 active, 3 active, 4 active, 5 active");
}

static void
test_ringing_states (void)
{
  assert_states ("01 (01  01 0A 02 02 04 00 00)", NULL, "1 incoming");
  assert_states ("01 (01  01 0B 02 02 04 00 00)", NULL, "1 incoming");
  assert_states ("01 (01  01 04 00 01 04 00 00)", NULL, "1 dialing");
  assert_states ("01 (02  01 03 00 01 04 00 00  02 0A 00 02 04 00 00)", NULL,
                 "1 active, 2 waiting");
  assert_states ("01 (02  01 09 00 01 04 00 00  02 07 00 02 04 00 00)", NULL,
                 "1 disconnected, 2 incoming");
  assert_states ("01 (02  01 03 0A 01 04 00 00  02 07 00 02 04 00 00)", NULL, "2 incoming");
}

static void
test_clearing (void)
{
  g_autoptr (GPtrArray) before =
      parse ("01 (02  01 03 00 01 04 00 00  02 07 00 02 04 00 00)", NULL);

  assert_states ("01 (03  01 08 00 01 04 00 00  02 08 00 02 04 00 00  03 08 00 01 04 00 00)",
                 before, "1 active, 2 disconnected, 3 disconnected");
  assert_states ("01 (01  01 08 00 01 04 00 00) 14 (01 01 9100)", before, "1 disconnected");
  assert_states ("01 (01  01 03 00 01 04 00 00) 14 (01 01 9100)", before, "1 active");
}

static void
test_callers (void)
{
  static const struct {
    const char *row, *number;
    OhPresentation presentation;
  } cases[] = {
    { "00 \"2025550101\"", "2025550101", OH_PRESENTATION_ALLOWED },
    { "00 04 '101' 00", "101", OH_PRESENTATION_ALLOWED },
    { "00 \"sip:+12025550101@ims.example;user=phone\"", "+12025550101", OH_PRESENTATION_ALLOWED },
    { "00 \"tel:5550101;phone-context=+1202\"", "5550101", OH_PRESENTATION_ALLOWED },
    { "00 \"sip:Anonymous@anonymous.invalid\"", NULL, OH_PRESENTATION_WITHHELD },
    { "00 02 FF FE", NULL, OH_PRESENTATION_UNAVAILABLE },
    { "00 \"\"", NULL, OH_PRESENTATION_UNAVAILABLE },
    { "01 \"0000\"", NULL, OH_PRESENTATION_WITHHELD },
    { "02 \"\"", NULL, OH_PRESENTATION_UNAVAILABLE },
    { "04 \"\"", NULL, OH_PRESENTATION_PAYPHONE },
    { "00 20 '202'", NULL, OH_PRESENTATION_UNKNOWN },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *fields = g_strdup_printf (RINGING "10 (01 01 %s)", cases[i].row);
    g_autoptr (OhCallInfo) call = parse_one (fields);

    g_assert_cmpstr (call->number, ==, cases[i].number);
    g_assert_cmpint (call->presentation, ==, cases[i].presentation);
  }
}

static void
test_number_to_come (void)
{
  g_autoptr (OhCallInfo) call = parse_one ("01 (01  01 0A 00 02 04 00 00) 10 (01 01 00 00)");

  g_assert_cmpint (call->presentation, ==, OH_PRESENTATION_UNKNOWN);
}

static void
test_names (void)
{
  static const char *const cases[][2] = {
    { "00 0F \"Front desk\"", "Front desk" }, { "00 48 08 0042 00FC 0072 006F", "Büro" },
    { "00 48 06 D83D DE00 D83D", "😀" },       { "00 48 04 DE00 0041", "\uFFFDA" },
    { "00 0F 04 C4F27C0D", "Desk" },          { "01 0F \"Front desk\"", NULL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *fields = g_strdup_printf (RINGING "11 (01 01 %s)", cases[i][0]);
    g_autoptr (OhCallInfo) call = parse_one (fields);

    g_assert_cmpstr (call->name, ==, cases[i][1]);
  }
}

static void
test_end_reasons (void)
{
  g_autofree char *unknown = oh_qmi_end_reason_to_text (999);

  g_assert_cmpint (oh_qmi_end_reason_to_cause (141), ==, OH_CAUSE_INVALID_NUMBER);
  g_assert_cmpint (oh_qmi_end_reason_to_cause (145), ==, OH_CAUSE_REMOTE);
  g_assert_cmpint (oh_qmi_end_reason_to_cause (148), ==, OH_CAUSE_NO_ANSWER);
  g_assert_cmpint (oh_qmi_end_reason_to_cause (149), ==, OH_CAUSE_DECLINED);
  g_assert_cmpint (oh_qmi_end_reason_to_cause (157), ==, OH_CAUSE_CONGESTION);
  g_assert_cmpint (oh_qmi_end_reason_to_cause (170), ==, OH_CAUSE_RESTRICTED);
  g_assert_cmpint (oh_qmi_end_reason_to_cause (225), ==, OH_CAUSE_NO_SERVICE);
  g_assert_cmpint (oh_qmi_end_reason_to_cause (999), ==, OH_CAUSE_ERROR);
  g_assert_cmpstr (unknown, ==, "unknown (999)");
}

static void
test_damaged_lists (void)
{
  static const char *const lists[] = {
    "",
    "01 ()",
    "01 (02  01 03 00 01 04 00 00)",
    "01 (01  00 03 00 01 04 00 00)",
    "01 (01  01 63 00 01 04 00 00)",
    "01 (02  01 03 00 01 04 00 00  01 06 00 01 04 00 00)",
  };

  for (guint i = 0; i < G_N_ELEMENTS (lists); i++) {
    g_autoptr (GError) error = NULL;

    g_assert_null (oh_qmi_parse_calls (hex (lists[i]), OH_QMI_CALLS_INDICATION, NULL, &error));
    g_assert_error (error, OH_ERROR, OH_ERROR_FAILED);
  }
}

static void
parse_anything (OhQmiReader fields)
{
  g_autoptr (GPtrArray) calls = oh_qmi_parse_calls (fields, OH_QMI_CALLS_INDICATION, NULL, NULL);

  for (guint i = 0; calls != NULL && i < calls->len; i++) {
    const OhCallInfo *call = calls->pdata[i];

    g_assert_cmpuint (call->index, >, 0);
    g_assert_true (call->number == NULL || g_str_is_ascii (call->number));
    g_assert_true (call->name == NULL || g_utf8_validate (call->name, -1, NULL));
  }
}

static void
test_any_bytes (void)
{
  mangle (hex (RINGING "10 (01 01 00 \"+12025550101\") 11 (01 01 00 48 04 D83D DE00) 12 (01 01 00)"
                       "14 (01 01 9200) 18 (01 01 00 00 01 01 \"12025550100\")"),
          parse_anything);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/qmi/calls/both-layouts-tell-the-same", test_both_layouts);
  g_test_add_func ("/qmi/calls/a-reply-without-a-list-means-no-calls", test_empty_reply);
  g_test_add_func ("/qmi/calls/signalling-is-no-call", test_types);
  g_test_add_func ("/qmi/calls/a-call-waits-only-behind-another", test_ringing_states);
  g_test_add_func ("/qmi/calls/clearing-waits-for-the-reason", test_clearing);
  g_test_add_func ("/qmi/calls/callers-in-every-spelling", test_callers);
  g_test_add_func ("/qmi/calls/a-call-in-setup-may-yet-get-its-number", test_number_to_come);
  g_test_add_func ("/qmi/calls/names-in-every-coding", test_names);
  g_test_add_func ("/qmi/calls/end-reasons", test_end_reasons);
  g_test_add_func ("/qmi/calls/a-damaged-list-is-an-error", test_damaged_lists);
  g_test_add_func ("/qmi/calls/any-bytes", test_any_bytes);
  return g_test_run ();
}
