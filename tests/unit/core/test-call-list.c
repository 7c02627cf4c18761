/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/oh-call-list.h"

typedef struct {
  GPtrArray *calls;
  GPtrArray *ended;
} Fixture;

static void
set_up (Fixture *f, gconstpointer data)
{
  f->calls = oh_call_info_array_new ();
  f->ended = oh_call_info_array_new ();
}

static void
tear_down (Fixture *f, gconstpointer data)
{
  g_ptr_array_unref (f->calls);
  g_ptr_array_unref (f->ended);
}

static gboolean
report (Fixture *f, guint index, OhCallState state, const char *number)
{
  return oh_call_list_apply_row (
      f->calls, &(OhCallInfo){ index, .state = state, .number = (char *) number }, f->ended);
}

static void
test_a_reused_index_is_a_new_call (Fixture *f, gconstpointer data)
{
  report (f, 1, OH_CALL_STATE_INCOMING, "2025550101");
  report (f, 1, OH_CALL_STATE_INCOMING, "+12025550101");
  g_assert_cmpuint (f->ended->len, ==, 0);

  report (f, 1, OH_CALL_STATE_INCOMING, "+12025550102");
  g_assert_cmpuint (f->ended->len, ==, 1);

  report (f, 1, OH_CALL_STATE_ACTIVE, NULL);
  report (f, 1, OH_CALL_STATE_INCOMING, "+12025550102");
  g_assert_cmpuint (f->ended->len, ==, 2);
  g_assert_cmpuint (f->calls->len, ==, 1);
}

static void
test_a_call_waits_only_beside_another (Fixture *f, gconstpointer data)
{
  report (f, 2, OH_CALL_STATE_WAITING, NULL);
  g_assert_cmpint (oh_call_list_find (f->calls, 2)->state, ==, OH_CALL_STATE_INCOMING);
  g_assert_false (report (f, 2, OH_CALL_STATE_WAITING, NULL));

  report (f, 1, OH_CALL_STATE_ACTIVE, NULL);
  g_assert_cmpint (oh_call_list_find (f->calls, 2)->state, ==, OH_CALL_STATE_WAITING);
}

static void
test_an_end_told_twice_is_one_end (Fixture *f, gconstpointer data)
{
  report (f, 1, OH_CALL_STATE_ACTIVE, NULL);
  g_assert_true (report (f, 1, OH_CALL_STATE_DISCONNECTED, NULL));
  g_assert_false (report (f, 1, OH_CALL_STATE_DISCONNECTED, NULL));
  g_assert_cmpuint (f->calls->len, ==, 0);
  g_assert_cmpuint (f->ended->len, ==, 1);
}

static void
test_withheld_stays_so (Fixture *f, gconstpointer data)
{
  oh_call_list_apply_row (
      f->calls,
      &(OhCallInfo){ 1, .state = OH_CALL_STATE_INCOMING, .presentation = OH_PRESENTATION_WITHHELD },
      f->ended);
  report (f, 1, OH_CALL_STATE_ACTIVE, "");
  g_assert_cmpint (oh_call_list_find (f->calls, 1)->presentation, ==, OH_PRESENTATION_WITHHELD);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add ("/call-list/reused-index-is-a-new-call", Fixture, NULL, set_up,
              test_a_reused_index_is_a_new_call, tear_down);
  g_test_add ("/call-list/call-waits-only-beside-another", Fixture, NULL, set_up,
              test_a_call_waits_only_beside_another, tear_down);
  g_test_add ("/call-list/end-told-twice-is-one-end", Fixture, NULL, set_up,
              test_an_end_told_twice_is_one_end, tear_down);
  g_test_add ("/call-list/withheld-stays-so", Fixture, NULL, set_up, test_withheld_stays_so,
              tear_down);
  return g_test_run ();
}
