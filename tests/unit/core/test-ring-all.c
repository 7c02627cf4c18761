/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/oh-ring-all.h"

#define HOUR G_TIME_SPAN_HOUR

static void
test_it_survives_a_restart (void)
{
  g_autofree char *saved = oh_ring_all_save (12 * HOUR, 10 * HOUR, "first");

  g_assert_cmpint (oh_ring_all_restore (saved, 12 * HOUR - 1, "first"), ==, 12 * HOUR);
  g_assert_cmpint (oh_ring_all_restore (saved, 12 * HOUR, "first"), ==, 0);
}

static void
test_it_survives_a_reboot (void)
{
  g_autofree char *saved = oh_ring_all_save (12 * HOUR, 10 * HOUR, "first");

  g_assert_cmpint (oh_ring_all_restore (saved, HOUR, "second"), ==, 2 * HOUR);
  g_assert_cmpint (oh_ring_all_restore (saved, 2 * HOUR, "second"), ==, 0);
}

static void
test_damage_is_no_period (void)
{
  g_assert_cmpint (oh_ring_all_restore (NULL, 0, "first"), ==, 0);
  g_assert_cmpint (oh_ring_all_restore ("first", 0, "first"), ==, 0);
  g_assert_cmpint (oh_ring_all_restore ("first x y", 0, "first"), ==, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/ring-all/survives-a-restart", test_it_survives_a_restart);
  g_test_add_func ("/ring-all/survives-a-reboot", test_it_survives_a_reboot);
  g_test_add_func ("/ring-all/damage-is-no-period", test_damage_is_no_period);
  return g_test_run ();
}
