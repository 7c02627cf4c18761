/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "common/oh-error.h"
#include "core/modems/oh-modem-link.h"

/* A driver that does what its first port's address says, and tells what was asked of it. */
G_DECLARE_FINAL_TYPE (StubDriver, stub_driver, STUB, DRIVER, OhDriver)

struct _StubDriver {
  OhDriver parent_instance;
};

G_DEFINE_TYPE (StubDriver, stub_driver, OH_TYPE_DRIVER)

static GString *story;
static guint n_drivers;

static gboolean
on_cancelled (GCancellable *cancellable, gpointer task)
{
  g_task_return_error_if_cancelled (task);
  g_object_unref (task);
  return G_SOURCE_REMOVE;
}

static void
stub_open (OhDriver *self, const OhModemSpec *spec, GTask *task)
{
  const char *address = ((OhPort *) spec->ports->pdata[0])->address;

  g_string_append_printf (story, "%s/%u ", address, spec->ports->len);
  if (g_str_equal (address, "slow")) {
    g_autoptr (GSource) source = g_cancellable_source_new (g_task_get_cancellable (task));

    g_source_set_callback (source, G_SOURCE_FUNC (on_cancelled), task, NULL);
    g_source_attach (source, NULL);
    return;
  }

  if (g_str_equal (address, "broken"))
    g_task_return_new_error (task, OH_ERROR, OH_ERROR_NO_LINE, "Broken");
  else if (g_str_equal (address, "voiceless"))
    g_task_return_new_error (task, OH_ERROR, OH_ERROR_NOT_SUPPORTED, "No voice");
  else
    g_task_return_boolean (task, TRUE);
  g_object_unref (task);
}

static void
stub_close (OhDriver *self, GTask *task)
{
  g_string_append (story, "close ");
  g_task_return_boolean (task, TRUE);
  g_object_unref (task);
}

static void
stub_list_calls (OhDriver *self, gboolean urgent, GTask *task)
{
  g_task_return_pointer (task, oh_call_info_array_new (), (GDestroyNotify) g_ptr_array_unref);
  g_object_unref (task);
}

static void
stub_finalize (GObject *object)
{
  n_drivers--;
  G_OBJECT_CLASS (stub_driver_parent_class)->finalize (object);
}

static void
stub_driver_class_init (StubDriverClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = stub_finalize;
  OH_DRIVER_CLASS (klass)->open = stub_open;
  OH_DRIVER_CLASS (klass)->close = stub_close;
  OH_DRIVER_CLASS (klass)->list_calls = stub_list_calls;
}

static void
stub_driver_init (StubDriver *self)
{
  n_drivers++;
}

static OhModemSpec *
new_spec (const char *best, const char *other)
{
  OhModemSpec *spec = oh_modem_spec_new ("modem0");

  if (best != NULL)
    oh_modem_spec_add_port (spec, "best", best);
  if (other != NULL)
    oh_modem_spec_add_port (spec, "other", other);
  return spec;
}

static OhModemLink *
start (const char *best, const char *other)
{
  g_autoptr (OhModemSpec) spec = new_spec (best, other);

  g_string_truncate (story, 0);
  return oh_modem_link_new (spec);
}

static void
set_ports (OhModemLink *link, const char *best, const char *other)
{
  g_autoptr (OhModemSpec) spec = new_spec (best, other);

  oh_modem_link_set_spec (link, spec);
}

static void
expect (const char *expected)
{
  while (story->len < strlen (expected))
    g_main_context_iteration (NULL, TRUE);
  g_assert_cmpstr (story->str, ==, expected);
  g_string_truncate (story, 0);
}

static void
wait_ready (OhModemLink *link)
{
  while (oh_line_get_state (oh_modem_link_get_line (link)) != OH_LINE_STATE_READY)
    g_main_context_iteration (NULL, TRUE);
}

static void
stop (OhModemLink *link, const char *expected)
{
  g_object_add_weak_pointer (G_OBJECT (link), (gpointer *) &link);
  oh_modem_link_stop (link);
  g_object_unref (link);
  while (link != NULL || n_drivers > 0)
    g_main_context_iteration (NULL, TRUE);
  g_assert_cmpstr (story->str, ==, expected);
}

static void
test_a_lost_driver_is_closed_and_replaced (void)
{
  g_autoptr (GError) error = g_error_new_literal (OH_ERROR, OH_ERROR_NO_LINE, "Gone");
  OhModemLink *link = start ("good", NULL);
  OhLine *line = oh_modem_link_get_line (link);

  expect ("good/1 ");
  wait_ready (link);
  oh_driver_report_lost (oh_line_get_driver (line), error);
  g_assert_cmpstr (oh_line_get_problem (line), ==, "Gone");
  expect ("close good/1 ");
  wait_ready (link);
  stop (link, "close ");
}

static void
test_a_failure_is_retried_until_the_ports_change (void)
{
  OhModemLink *link = start ("broken", "good");

  expect ("broken/2 close broken/2 close ");
  set_ports (link, "good", NULL);
  expect ("good/1 ");
  stop (link, "close ");
}

static void
test_the_wait_grows_with_the_outage (void)
{
  g_assert_cmpint (oh_modem_link_retry_delay (0), ==, G_TIME_SPAN_SECOND / 10);
  g_assert_cmpint (oh_modem_link_retry_delay (8 * G_TIME_SPAN_SECOND), ==, 2 * G_TIME_SPAN_SECOND);
  g_assert_cmpint (oh_modem_link_retry_delay (G_TIME_SPAN_DAY), ==, 30 * G_TIME_SPAN_SECOND);
}

static void
test_a_protocol_without_voice_gives_way_to_the_next (void)
{
  OhModemLink *link = start ("voiceless", "good");

  expect ("voiceless/2 close good/1 ");
  wait_ready (link);
  stop (link, "close ");
}

static void
test_a_better_port_waits_to_be_caught_up_with (void)
{
  OhModemLink *link = start (NULL, "good");

  expect ("good/1 ");
  wait_ready (link);
  set_ports (link, "better", "good");
  g_assert_nonnull (oh_line_get_driver (oh_modem_link_get_line (link)));
  oh_modem_link_catch_up (link);
  expect ("close better/2 ");
  stop (link, "close ");
}

static void
test_an_open_that_hangs_is_abandoned (void)
{
  OhModemLink *link = start ("slow", NULL);

  expect ("slow/1 ");
  set_ports (link, "slow", "good");
  expect ("close slow/2 ");
  stop (link, "close ");
}

/* An extension point takes each type only once. */
static void
register_protocol (const char *name)
{
  GType type = g_type_register_static_simple (
      stub_driver_get_type (), name, sizeof (StubDriverClass), NULL, sizeof (StubDriver), NULL, 0);

  g_io_extension_point_implement (OH_DRIVER_EXTENSION_POINT, type, name, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  story = g_string_new (NULL);
  oh_driver_register_extension_point ();
  register_protocol ("best");
  register_protocol ("other");

  g_test_add_func ("/modem-link/lost-driver-is-replaced",
                   test_a_lost_driver_is_closed_and_replaced);
  g_test_add_func ("/modem-link/failure-is-retried",
                   test_a_failure_is_retried_until_the_ports_change);
  g_test_add_func ("/modem-link/wait-grows", test_the_wait_grows_with_the_outage);
  g_test_add_func ("/modem-link/no-voice-gives-way",
                   test_a_protocol_without_voice_gives_way_to_the_next);
  g_test_add_func ("/modem-link/better-port-waits", test_a_better_port_waits_to_be_caught_up_with);
  g_test_add_func ("/modem-link/hanging-open-is-abandoned", test_an_open_that_hangs_is_abandoned);
  return g_test_run ();
}
