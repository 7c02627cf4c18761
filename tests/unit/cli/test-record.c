/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "cli/oh-record.h"
#include "cli/oh-text.h"

#define HOSTILE "a\033[2J\037\177\302\233\342\200\256\nb"

static JsonObject *
parse_record (const char *text)
{
  g_autoptr (GVariant) dict = g_variant_parse (G_VARIANT_TYPE_VARDICT, text, NULL, NULL, NULL);

  return oh_record_new (dict);
}

static void
test_control_sequences_become_text (void)
{
  g_autofree char *escaped = oh_text_escape (HOSTILE " \xff 王");

  g_assert_cmpstr (escaped, ==, "a\\u001b[2J\\u001f\\u007f\\u009b\\u202e\\u000ab \xef\xbf\xbd 王");
}

static void
test_width_counts_cells (void)
{
  g_assert_cmpuint (oh_text_get_width ("Roof"), ==, 4);
  g_assert_cmpuint (oh_text_get_width ("中国移动"), ==, 8);
  g_assert_cmpuint (oh_text_get_width ("Cafe\xcc\x81"), ==, 4);
}

static void
test_bus_values_suit_scripts (void)
{
  g_autoptr (JsonObject) record =
      parse_record ("{'StartTime': <int64 86400500000>, 'connect-time': <int64 0>,"
                    " 'duration': <int64 3725900000>, 'Line': <objectpath '/a/sim0'>,"
                    " 'Other': <objectpath '/'>, 'Cause': <{'own-code': <['x']>}>}");
  g_autofree char *json = oh_record_to_json (record);
  g_autofree char *duration = oh_record_format (record, "duration");
  g_autofree char *never = oh_record_format (record, "connect_time");

  g_assert_cmpstr (
      json, ==,
      "{\"start_time\":\"1970-01-02T00:00:00Z\",\"connect_time\":null,\"duration\":3725,"
      "\"line\":\"sim0\",\"other\":null,\"cause\":{\"own_code\":[\"x\"]}}");
  g_assert_cmpstr (duration, ==, "1:02:05");
  g_assert_cmpstr (never, ==, "");
}

static void
test_json_is_safe_and_exact (void)
{
  g_autoptr (JsonObject) record = json_object_new ();
  g_autoptr (JsonNode) parsed = NULL;
  g_autofree char *json = NULL;

  oh_record_set (record, "name", g_variant_new_string (HOSTILE));
  json = oh_record_to_json (record);
  for (const char *p = json; *p != '\0'; p++)
    g_assert_true (g_ascii_isprint (*p));

  parsed = json_from_string (json, NULL);
  g_assert_cmpstr (json_object_get_string_member (json_node_get_object (parsed), "name"), ==,
                   HOSTILE);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/cli/control-sequences-become-text", test_control_sequences_become_text);
  g_test_add_func ("/cli/width-counts-cells", test_width_counts_cells);
  g_test_add_func ("/cli/bus-values-suit-scripts", test_bus_values_suit_scripts);
  g_test_add_func ("/cli/json-is-safe-and-exact", test_json_is_safe_and_exact);
  return g_test_run ();
}
