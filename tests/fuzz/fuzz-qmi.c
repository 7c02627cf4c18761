/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The input is the fields of a QMI message, the value of one, or a whole message. */

#include "fuzz.h"
#include "plugins/qmi/oh-qmi-calls.h"
#include "plugins/qmi/oh-qmi-errors.h"
#include "plugins/qmi/oh-qmi-parse.h"

static void
parse_calls (OhQmiReader fields, OhQmiCallsLayout layout)
{
  GError *error = NULL;
  g_autoptr (GPtrArray) calls = oh_qmi_parse_calls (fields, layout, NULL, &error);
  g_autoptr (GPtrArray) again = NULL;

  check_outcome (calls, &error);
  if (calls == NULL)
    return;

  for (guint i = 0; i < calls->len; i++) {
    const OhCallInfo *call = calls->pdata[i];

    check_text (call->number);
    check_text (call->called_number);
    check_text (call->name);
    check_text (call->reason);
    g_assert_cmpuint (call->state, <=, OH_CALL_STATE_DISCONNECTED);
  }

  /* A list that is repeated changes nothing. */
  again = oh_qmi_parse_calls (fields, layout, calls, NULL);
  g_assert_true (oh_qmi_calls_agree (calls, again));
}

static void
parse_network (OhQmiReader fields, gboolean indication)
{
  g_auto (GStrv) numbers = oh_qmi_parse_emergency_numbers (fields, indication);
  OhModemStatus status = { 0 };
  OhServiceStatus details = { 0 };

  for (GStrv number = numbers; number != NULL && *number != NULL; number++)
    check_characters (*number, G_CSET_DIGITS "*#+");

  /* The second time, there is something to replace. */
  oh_qmi_parse_serving_system (fields, FALSE, &status, &details);
  oh_qmi_parse_serving_system (fields, indication, &status, &details);
  check_and_free_text (status.network_mcc);
  check_and_free_text (details.network_mnc);
  check_and_free_text (details.operator_name);
}

static void
parse_supplements (OhQmiReader fields)
{
  for (OhSs service = 0; service <= OH_SS_COLR; service++) {
    g_autoptr (OhSsResult) result = oh_qmi_parse_supplement (fields, service);

    for (guint i = 0; result != NULL && i < G_N_ELEMENTS (result->numbers); i++)
      check_text (result->numbers[i]);
  }
}

static void
parse_result (OhQmiReader fields)
{
  g_autoptr (GError) error = NULL;
  gboolean failed = oh_qmi_parse_result (fields, &error) != QMI_PROTOCOL_ERROR_NONE;

  g_assert_true (failed == (error != NULL));
  if (failed) {
    GError *explained = oh_qmi_explain_error (error, oh_qmi_field (fields, 0x14));

    check_outcome (NULL, &explained);
  }
}

static void
parse_value (OhQmiReader value)
{
  g_autofree char *imsi = oh_qmi_parse_imsi (value);
  OhQmiCard card;

  check_characters (imsi, G_CSET_DIGITS);
  oh_qmi_parse_card (value, &card);
  check_and_free_text (oh_qmi_to_text (value));
  check_and_free_text (oh_qmi_to_name (value));
  check_and_free_text (oh_qmi_utf16_to_text (value, G_BIG_ENDIAN));
  check_and_free_text (oh_qmi_utf16_to_text (value, G_LITTLE_ENDIAN));
}

void
fuzz (const guint8 *data, gsize length, const char *text)
{
  OhQmiReader whole = oh_qmi_reader (data, length);
  OhQmiReader inner = oh_qmi_fields (data, length);
  OhQmiReader fields = inner.failed ? whole : inner;
  int strength = oh_qmi_parse_strength (fields);

  g_assert_true (strength >= -1 && strength <= 100);
  parse_value (whole);
  parse_result (fields);
  parse_calls (fields, OH_QMI_CALLS_REPLY);
  parse_calls (fields, OH_QMI_CALLS_INDICATION);
  oh_qmi_indicates_clearing (fields);
  parse_network (fields, FALSE);
  parse_network (fields, TRUE);
  parse_supplements (fields);
  check_and_free_text (
      oh_qmi_parse_ussd (oh_qmi_field (fields, 0x10), oh_qmi_field (fields, 0x11)));
}
