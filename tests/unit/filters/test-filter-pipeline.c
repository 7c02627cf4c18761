/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "../store/store-fixture.h"

typedef enum {
  ANSWERS,
  FAILS,
  HANGS,
} Manner;

/* Serves as a filter and as the contacts. */
#define TYPE_STUB (stub_get_type ())
G_DECLARE_FINAL_TYPE (Stub, stub, TEST, STUB, GObject)

struct _Stub {
  GObject parent_instance;
  const char *name;
  Manner manner;
  OhFilterNeeds needs;
  OhRuleAction action;
  OhStanding standing; /* to tell, or as told */
  guint n_asked;
  GTask *unanswered;
};

static gboolean
stub_misbehaves (Stub *self, GTask *task)
{
  self->n_asked++;
  if (self->manner == HANGS)
    self->unanswered = g_object_ref (task);
  else if (self->manner == FAILS)
    g_task_return_new_error (task, G_IO_ERROR, G_IO_ERROR_FAILED, "Broken");
  return self->manner != ANSWERS;
}

static void
stub_check (OhCallFilter *filter, const OhCaller *caller, GTask *task)
{
  Stub *self = TEST_STUB (filter);

  self->standing = caller->standing;
  if (!stub_misbehaves (self, task))
    oh_call_filter_return (task, oh_verdict_new_for_action (self->action, self->name, NULL));
}

static OhFilterNeeds
stub_get_needs (OhCallFilter *filter, const OhCaller *caller)
{
  return TEST_STUB (filter)->needs;
}

static void
stub_look_up (OhContactSource *source, const OhCaller *caller, GTask *task)
{
  if (!stub_misbehaves (TEST_STUB (source), task))
    g_task_return_int (task, TEST_STUB (source)->standing);
}

static void
stub_filter_init (OhCallFilterInterface *iface)
{
  iface->get_needs = stub_get_needs;
  iface->check = stub_check;
}

static void
stub_source_init (OhContactSourceInterface *iface)
{
  iface->look_up = stub_look_up;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (Stub, stub, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (OH_TYPE_CALL_FILTER, stub_filter_init)
                                   G_IMPLEMENT_INTERFACE (OH_TYPE_CONTACT_SOURCE, stub_source_init))

static void
stub_class_init (StubClass *klass)
{
}

static void
stub_init (Stub *self)
{
}

typedef struct {
  OhFilterPipeline *pipeline;
  GPtrArray *stubs;
} Fixture;

static const OhCaller stranger = { .number = "+12025550100" };

static void
set_up (Fixture *f, gconstpointer config_text)
{
  g_autoptr (OhConfig) config = oh_config_new_from_text (config_text);

  f->pipeline = oh_filter_pipeline_new (config);
  f->stubs = g_ptr_array_new_with_free_func (g_object_unref);
}

/* An answer that comes after the verdict must do no harm. */
static void
tear_down (Fixture *f, gconstpointer data)
{
  for (guint i = 0; i < f->stubs->len; i++) {
    g_autoptr (GTask) task = ((Stub *) f->stubs->pdata[i])->unanswered;

    if (task != NULL)
      g_assert_true (g_task_return_error_if_cancelled (task));
  }
  while (g_main_context_iteration (NULL, FALSE))
    continue;
  g_ptr_array_unref (f->stubs);
  g_object_unref (f->pipeline);
}

static Stub *
add_filter (Fixture *f, const char *name, Manner manner, OhRuleAction action, OhFilterNeeds needs)
{
  Stub *stub = g_object_new (TYPE_STUB, NULL);

  stub->name = name;
  stub->manner = manner;
  stub->action = action;
  stub->needs = needs;
  g_ptr_array_add (f->stubs, stub);
  oh_filter_pipeline_add (f->pipeline, OH_CALL_FILTER (stub));
  return stub;
}

static Stub *
add_contacts (Fixture *f, Manner manner, OhStanding standing)
{
  Stub *stub = g_object_new (TYPE_STUB, NULL);

  stub->manner = manner;
  stub->standing = standing;
  g_ptr_array_add (f->stubs, stub);
  oh_filter_pipeline_set_contacts (f->pipeline, OH_CONTACT_SOURCE (stub));
  return stub;
}

static void
test_the_strictest_verdict_is_named (Fixture *f, gconstpointer data)
{
  g_assert_cmpstr (fixture_judge (f->pipeline, &stranger), ==, "allow");
  add_filter (f, "a", ANSWERS, OH_RULE_ACTION_ALLOW, OH_FILTER_NEEDS_NOTHING);
  add_filter (f, "b", ANSWERS, OH_RULE_ACTION_SILENCE, OH_FILTER_NEEDS_NOTHING);
  add_filter (f, "c", ANSWERS, OH_RULE_ACTION_SILENCE, OH_FILTER_NEEDS_NOTHING);
  g_assert_cmpstr (fixture_judge (f->pipeline, &stranger), ==, "silence b");
  add_filter (f, "d", ANSWERS, OH_RULE_ACTION_VOICEMAIL, OH_FILTER_NEEDS_NOTHING);
  g_assert_cmpstr (fixture_judge (f->pipeline, &stranger), ==, "voicemail d");

  /* One filter rejects, and another wants no notice. */
  add_filter (f, "e", ANSWERS, OH_RULE_ACTION_IGNORE, OH_FILTER_NEEDS_NOTHING);
  g_assert_cmpstr (fixture_judge (f->pipeline, &stranger), ==, "reject d");
}

static void
test_a_failed_filter_has_no_say (Fixture *f, gconstpointer data)
{
  add_filter (f, "broken", FAILS, OH_RULE_ACTION_REJECT, OH_FILTER_NEEDS_NOTHING);
  g_assert_cmpstr (fixture_judge (f->pipeline, &stranger), ==, "allow");
}

static void
test_verdicts_in_hand_count_at_the_deadline (Fixture *f, gconstpointer data)
{
  add_filter (f, "late", HANGS, OH_RULE_ACTION_REJECT, OH_FILTER_NEEDS_NOTHING);
  add_filter (f, "prompt", ANSWERS, OH_RULE_ACTION_SILENCE, OH_FILTER_NEEDS_NOTHING);
  g_assert_cmpstr (fixture_judge (f->pipeline, &stranger), ==, "silence prompt");
}

static void
test_a_rejection_ends_the_wait (Fixture *f, gconstpointer data)
{
  gint64 start = g_get_monotonic_time ();

  add_filter (f, "late", HANGS, OH_RULE_ACTION_ALLOW, OH_FILTER_NEEDS_NOTHING);
  add_filter (f, "prompt", ANSWERS, OH_RULE_ACTION_REJECT, OH_FILTER_NEEDS_NOTHING);
  g_assert_cmpstr (fixture_judge (f->pipeline, &stranger), ==, "reject prompt");
  g_assert_cmpint (g_get_monotonic_time () - start, <, 20 * G_TIME_SPAN_SECOND);
}

static void
test_an_emergency_asks_no_filter (Fixture *f, gconstpointer data)
{
  Stub *filter = add_filter (f, "a", ANSWERS, OH_RULE_ACTION_REJECT, OH_FILTER_NEEDS_NOTHING);

  g_assert_cmpstr (fixture_judge (f->pipeline, &(OhCaller){ .emergency = TRUE }), ==,
                   "allow emergency");
  g_assert_cmpuint (filter->n_asked, ==, 0);
}

static void
test_contacts_are_asked_once_if_needed (Fixture *f, gconstpointer data)
{
  Stub *contacts = add_contacts (f, ANSWERS, OH_STANDING_FAVOURITE);
  Stub *filter;

  add_filter (f, "a", ANSWERS, OH_RULE_ACTION_ALLOW, OH_FILTER_NEEDS_NOTHING);
  fixture_judge (f->pipeline, &stranger);
  g_assert_cmpuint (contacts->n_asked, ==, 0);

  add_filter (f, "b", ANSWERS, OH_RULE_ACTION_ALLOW, OH_FILTER_NEEDS_STANDING);
  filter = add_filter (f, "c", ANSWERS, OH_RULE_ACTION_ALLOW, OH_FILTER_NEEDS_STANDING);
  fixture_judge (f->pipeline, &stranger);
  g_assert_cmpuint (contacts->n_asked, ==, 1);
  g_assert_cmpint (filter->standing, ==, OH_STANDING_FAVOURITE);
}

static void
test_silent_contacts_cannot_tell (Fixture *f, gconstpointer data)
{
  Stub *filter = add_filter (f, "a", ANSWERS, OH_RULE_ACTION_ALLOW, OH_FILTER_NEEDS_STANDING);

  for (Manner manner = FAILS; manner <= HANGS; manner++) {
    add_contacts (f, manner, OH_STANDING_STRANGER);
    g_assert_cmpstr (fixture_judge (f->pipeline, &stranger), ==, "allow a");
    g_assert_cmpint (filter->standing, ==, OH_STANDING_UNKNOWN);
  }
}

static void
test_screeners_skip_contacts_and_refused_calls (Fixture *f, gconstpointer data)
{
  Stub *screener = add_filter (f, "last", ANSWERS, OH_RULE_ACTION_REJECT, OH_FILTER_NEEDS_OTHERS);
  Stub *first = add_filter (f, "first", ANSWERS, OH_RULE_ACTION_IGNORE, OH_FILTER_NEEDS_NOTHING);
  Stub *contacts = add_contacts (f, ANSWERS, OH_STANDING_STRANGER);

  g_assert_cmpstr (fixture_judge (f->pipeline, &stranger), ==, "ignore first");
  first->action = OH_RULE_ACTION_SILENCE;
  contacts->standing = OH_STANDING_CONTACT;
  g_assert_cmpstr (fixture_judge (f->pipeline, &stranger), ==, "silence first");
  g_assert_cmpuint (screener->n_asked, ==, 0);

  contacts->standing = OH_STANDING_UNKNOWN;
  g_assert_cmpstr (fixture_judge (f->pipeline, &stranger), ==, "reject last");
}

static void
add (const char *path, void (*test) (Fixture *, gconstpointer), const char *config_text)
{
  g_test_add (path, Fixture, config_text, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  static const char patient[] = "[Filters]\nTimeout=20s\nContactsTimeout=20s";

  g_test_init (&argc, &argv, NULL);
  add ("/pipeline/the-strictest-verdict-is-named", test_the_strictest_verdict_is_named, patient);
  add ("/pipeline/a-failed-filter-has-no-say", test_a_failed_filter_has_no_say, patient);
  add ("/pipeline/verdicts-in-hand-count-at-the-deadline",
       test_verdicts_in_hand_count_at_the_deadline, "[Filters]\nTimeout=500ms");
  add ("/pipeline/a-rejection-ends-the-wait", test_a_rejection_ends_the_wait, patient);
  add ("/pipeline/an-emergency-asks-no-filter", test_an_emergency_asks_no_filter, patient);
  add ("/pipeline/contacts-are-asked-once-if-needed", test_contacts_are_asked_once_if_needed,
       patient);
  add ("/pipeline/silent-contacts-cannot-tell", test_silent_contacts_cannot_tell,
       "[Filters]\nTimeout=20s\nContactsTimeout=10ms");
  add ("/pipeline/screeners-skip-contacts-and-refused-calls",
       test_screeners_skip_contacts_and_refused_calls, patient);
  return g_test_run ();
}
