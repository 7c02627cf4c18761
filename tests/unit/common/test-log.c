/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "common/oh-log.h"

static void
test_numbers_are_redacted (void)
{
  static const char *const cases[][2] = {
    { "from +15551234567.", "from +[number]." },
    { "ATD030123456;", "ATD[number];" },
    { "1 (555) 123-4567 rang", "[number] rang" },
    { "+CME ERROR: 100 on 127.0.0.1:45678", "+CME ERROR: 100 on 127.0.0.1:45678" },
    { "", "" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *redacted = oh_log_redact (cases[i][0]);

    g_assert_cmpstr (redacted, ==, cases[i][1]);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/log/numbers-are-redacted", test_numbers_are_redacted);
  return g_test_run ();
}
