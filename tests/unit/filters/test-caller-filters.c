/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "../store/store-fixture.h"
#include "core/filters/oh-categories.h"
#include "core/filters/oh-do-not-disturb.h"

typedef struct {
  OhStore *store;
  OhCategories *categories;
  OhDoNotDisturb *quiet;
} Fixture;

static void
set_up (Fixture *f, gconstpointer data)
{
  g_autoptr (OhConfig) config = oh_config_new (NULL, TRUE);

  f->store = fixture_open_store ();
  f->categories = oh_categories_new (f->store);
  f->quiet = oh_do_not_disturb_new (f->store, config);
}

static void
tear_down (Fixture *f, gconstpointer data)
{
  g_object_unref (f->categories);
  g_object_unref (f->quiet);
  fixture_close_store (f->store);
}

static OhRuleAction
check (gpointer filter, const OhCaller *caller)
{
  g_autoptr (OhVerdict) verdict = NULL;

  oh_call_filter_check_async (filter, caller, NULL, fixture_on_result, NULL);
  verdict = oh_call_filter_check_finish (filter, fixture_wait (), NULL);
  return verdict != NULL ? oh_verdict_get_action (verdict) : OH_RULE_ACTION_ALLOW;
}

static gboolean
rings (gpointer filter, OhStanding standing)
{
  return check (filter, &(OhCaller){ .number = "+12025550100", .standing = standing }) ==
         OH_RULE_ACTION_ALLOW;
}

static void
test_each_category_has_its_own_action (Fixture *f, gconstpointer data)
{
  static const OhCaller callers[] = {
    [OH_CATEGORY_WITHHELD] = { .presentation = OH_PRESENTATION_WITHHELD },
    [OH_CATEGORY_UNAVAILABLE] = { .presentation = OH_PRESENTATION_UNAVAILABLE },
    [OH_CATEGORY_PAYPHONE] = { .presentation = OH_PRESENTATION_PAYPHONE },
    [OH_CATEGORY_NOT_IN_CONTACTS] = { .number = "+12025550100", .standing = OH_STANDING_STRANGER },
  };

  for (OhCategory category = 0; category < G_N_ELEMENTS (callers); category++) {
    OhRuleAction action = OH_RULE_ACTION_SILENCE + category;

    g_assert_cmpint (check (f->categories, &callers[category]), ==, OH_RULE_ACTION_ALLOW);
    oh_categories_set (f->categories, category, action, NULL, NULL);
    g_assert_cmpint (check (f->categories, &callers[category]), ==, action);
  }
}

static void
test_only_a_known_stranger_is_not_in_contacts (Fixture *f, gconstpointer data)
{
  oh_categories_set (f->categories, OH_CATEGORY_NOT_IN_CONTACTS, OH_RULE_ACTION_REJECT, NULL, NULL);
  g_assert_false (rings (f->categories, OH_STANDING_STRANGER));
  g_assert_true (rings (f->categories, OH_STANDING_CONTACT));
  g_assert_true (rings (f->categories, OH_STANDING_UNKNOWN));
}

static void
test_do_not_disturb_lets_its_audience_ring (Fixture *f, gconstpointer data)
{
  /* For an unknown standing, a stranger, a contact and a favourite. */
  static const gboolean expected[][4] = {
    [OH_AUDIENCE_NOBODY] = { FALSE, FALSE, FALSE, FALSE },
    [OH_AUDIENCE_FAVOURITES] = { TRUE, FALSE, FALSE, TRUE },
    [OH_AUDIENCE_CONTACTS] = { TRUE, FALSE, TRUE, TRUE },
    [OH_AUDIENCE_ANYONE] = { TRUE, TRUE, TRUE, TRUE },
  };

  g_assert_true (rings (f->quiet, OH_STANDING_STRANGER));
  for (OhAudience audience = 0; audience < G_N_ELEMENTS (expected); audience++) {
    oh_do_not_disturb_set (f->quiet, &(OhQuietSettings){ TRUE, audience, FALSE }, NULL, NULL);
    for (OhStanding standing = 0; standing <= OH_STANDING_FAVOURITE; standing++)
      g_assert_cmpint (rings (f->quiet, standing), ==, expected[audience][standing]);
  }
}

static gboolean
rings_at (Fixture *f, const char *number, int second, gboolean trial)
{
  OhCaller caller = { .number = (char *) number,
                      .region = "US",
                      .boot_time = second * G_TIME_SPAN_SECOND,
                      .trial = trial };

  return check (f->quiet, &caller) == OH_RULE_ACTION_ALLOW;
}

static void
test_a_repeat_caller_rings (Fixture *f, gconstpointer data)
{
  oh_do_not_disturb_set (f->quiet, &(OhQuietSettings){ TRUE, OH_AUDIENCE_NOBODY, TRUE }, NULL,
                         NULL);
  g_assert_false (rings_at (f, "+12025550100", 0, FALSE));
  g_assert_false (rings_at (f, "+12025550100", 9, FALSE)); /* the network's retry */
  g_assert_false (rings_at (f, "+12025550101", 20, FALSE));
  g_assert_true (rings_at (f, "2025550100", 30, FALSE));
  g_assert_true (rings_at (f, "+12025550101", 20 + 15 * 60, FALSE));
  g_assert_false (rings_at (f, "+12025550100", 31 + 15 * 60, FALSE));

  oh_do_not_disturb_set (f->quiet, &(OhQuietSettings){ .enabled = TRUE }, NULL, NULL);
  g_assert_false (rings_at (f, "+12025550100", 16 * 60, FALSE));
}

static void
test_trials_and_withheld_calls_are_no_repeats (Fixture *f, gconstpointer data)
{
  oh_do_not_disturb_set (f->quiet, &(OhQuietSettings){ TRUE, OH_AUDIENCE_NOBODY, TRUE }, NULL,
                         NULL);
  g_assert_false (rings_at (f, "+12025550100", 0, TRUE));
  g_assert_false (rings_at (f, NULL, 0, FALSE));
  g_assert_false (rings_at (f, "+12025550100", 60, FALSE));
  g_assert_false (rings_at (f, NULL, 60, FALSE));
}

static void
add (const char *path, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, NULL, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add ("/categories/each-has-its-own-action", test_each_category_has_its_own_action);
  add ("/categories/only-a-known-stranger-is-not-in-contacts",
       test_only_a_known_stranger_is_not_in_contacts);
  add ("/do-not-disturb/lets-its-audience-ring", test_do_not_disturb_lets_its_audience_ring);
  add ("/do-not-disturb/a-repeat-caller-rings", test_a_repeat_caller_rings);
  add ("/do-not-disturb/trials-and-withheld-calls-are-no-repeats",
       test_trials_and_withheld_calls_are_no_repeats);
  return g_test_run ();
}
