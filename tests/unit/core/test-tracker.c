/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "common/oh-error.h"
#include "core/oh-tracker.h"

/* A driver whose queries the test answers. */
G_DECLARE_FINAL_TYPE (TestDriver, test_driver, TEST, DRIVER, OhDriver)

struct _TestDriver {
  OhDriver parent_instance;
  GTask *query;
};

G_DEFINE_FINAL_TYPE (TestDriver, test_driver, OH_TYPE_DRIVER)

static void
test_driver_list_calls (OhDriver *driver, gboolean urgent, GTask *task)
{
  g_assert_null (TEST_DRIVER (driver)->query);
  TEST_DRIVER (driver)->query = task;
}

static void
test_driver_class_init (TestDriverClass *klass)
{
  OH_DRIVER_CLASS (klass)->list_calls = test_driver_list_calls;
}

static void
test_driver_init (TestDriver *self)
{
}

typedef struct {
  TestDriver *driver;
  OhTracker *tracker;
} Fixture;

static const OhCallInfo active = { 1, .state = OH_CALL_STATE_ACTIVE };
static const OhCallInfo ringing = { 1, .state = OH_CALL_STATE_INCOMING };

/* Waits for the next query and answers it with @call, with an empty list, or with an error. */
static void
answer (Fixture *f, const OhCallInfo *call, gboolean fail)
{
  g_autoptr (GPtrArray) list = oh_call_info_array_new ();
  g_autoptr (GTask) query = NULL;

  while (f->driver->query == NULL)
    g_main_context_iteration (NULL, TRUE);
  query = g_steal_pointer (&f->driver->query);

  if (call != NULL)
    g_ptr_array_add (list, oh_call_info_copy (call));
  if (fail)
    g_task_return_new_error (query, OH_ERROR, OH_ERROR_REFUSED, "No");
  else
    g_task_return_pointer (query, g_steal_pointer (&list), (GDestroyNotify) g_ptr_array_unref);
  while (!g_task_get_completed (query))
    g_main_context_iteration (NULL, TRUE);
}

static void
set_up (Fixture *f, gconstpointer data)
{
  f->driver = g_object_new (test_driver_get_type (), NULL);
  f->tracker = oh_tracker_new ();
  oh_tracker_set_driver (f->tracker, OH_DRIVER (f->driver));
}

static void
tear_down (Fixture *f, gconstpointer data)
{
  if (f->driver->query != NULL)
    answer (f, NULL, FALSE);
  g_assert_finalize_object (f->tracker);
  g_assert_finalize_object (f->driver);
}

static void
test_a_failed_query_removes_no_call (Fixture *f, gconstpointer data)
{
  answer (f, &active, FALSE);
  oh_tracker_refresh (f->tracker);
  answer (f, NULL, TRUE);
  g_assert_cmpuint (oh_tracker_get_calls (f->tracker)->len, ==, 1);

  answer (f, NULL, FALSE);
  g_assert_cmpuint (oh_tracker_get_calls (f->tracker)->len, ==, 0);
}

static void
test_a_reply_older_than_a_report_does_not_count (Fixture *f, gconstpointer data)
{
  oh_driver_report_call (OH_DRIVER (f->driver), &active);
  answer (f, NULL, FALSE);
  g_assert_cmpuint (oh_tracker_get_calls (f->tracker)->len, ==, 1);
  g_assert_nonnull (f->driver->query);
}

static void
test_a_caller_told_early_joins_the_call (Fixture *f, gconstpointer data)
{
  oh_driver_report_caller (OH_DRIVER (f->driver), &(OhCallInfo){ .number = "5550101" });
  answer (f, NULL, FALSE);
  g_assert_true (oh_tracker_awaits_call (f->tracker));

  answer (f, &ringing, FALSE);
  g_assert_cmpstr (((OhCallInfo *) oh_tracker_get_calls (f->tracker)->pdata[0])->number, ==,
                   "5550101");
}

static void
test_the_wait_for_a_number_ends (Fixture *f, gconstpointer data)
{
  const OhCallInfo *call;

  answer (f, &ringing, FALSE);
  call = oh_tracker_get_calls (f->tracker)->pdata[0];
  g_assert_cmpint (call->presentation, ==, OH_PRESENTATION_UNKNOWN);

  oh_driver_report_ring (OH_DRIVER (f->driver));
  oh_driver_report_ring (OH_DRIVER (f->driver));
  while (call->presentation == OH_PRESENTATION_UNKNOWN)
    g_main_context_iteration (NULL, TRUE);
  g_assert_cmpint (call->presentation, ==, OH_PRESENTATION_UNAVAILABLE);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add ("/tracker/failed-query-removes-no-call", Fixture, NULL, set_up,
              test_a_failed_query_removes_no_call, tear_down);
  g_test_add ("/tracker/reply-older-than-a-report-does-not-count", Fixture, NULL, set_up,
              test_a_reply_older_than_a_report_does_not_count, tear_down);
  g_test_add ("/tracker/caller-told-early-joins-the-call", Fixture, NULL, set_up,
              test_a_caller_told_early_joins_the_call, tear_down);
  g_test_add ("/tracker/wait-for-a-number-ends", Fixture, NULL, set_up,
              test_the_wait_for_a_number_ends, tear_down);
  return g_test_run ();
}
