/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "common/oh-error.h"
#include "plugins/at/oh-at-queue.h"
#include "scripted-modem.h"

/* So long that a test which waits for it has failed. */
#define FOREVER_MS (600 * 1000)

typedef struct {
  ScriptedModem *modem;
  OhAtQueue *queue;
  GString *unsolicited;
  gboolean mute;
} Fixture;

typedef struct {
  gboolean done;
  int error; /* an OhError, or -1 */
  char first_line[32];
} Outcome;

static void
on_reply (gpointer owner, const OhAtReply *reply, gpointer user_data)
{
  Outcome *outcome = user_data;

  g_assert_false (outcome->done);
  outcome->done = TRUE;
  outcome->error = reply->error != NULL ? reply->error->code : -1;
  if (reply->lines->len > 0)
    g_strlcpy (outcome->first_line, reply->lines->pdata[0], sizeof outcome->first_line);
}

static void
start (Fixture *f, Outcome *outcome, OhAtCommand command)
{
  *outcome = (Outcome){ 0 };
  if (command.timeout_ms == 0)
    command.timeout_ms = FOREVER_MS;
  oh_at_queue_send (f->queue, &command, NULL, on_reply, outcome);
}

static int
wait_for (Outcome *outcome)
{
  WAIT_UNTIL (outcome->done);
  return outcome->error;
}

static int
run (Fixture *f, OhAtCommand command)
{
  Outcome outcome;

  start (f, &outcome, command);
  return wait_for (&outcome);
}

static void
on_unsolicited (Fixture *f, const char *line)
{
  g_string_append_printf (f->unsolicited, "%s|", line);
}

static void
on_mute (Fixture *f)
{
  f->mute = TRUE;
}

static void
set_up (Fixture *f, gconstpointer limit_ms)
{
  g_autoptr (OhModemSpec) spec = oh_modem_spec_new ("test");

  f->modem = scripted_modem_new ();
  f->unsolicited = g_string_new (NULL);
  oh_modem_spec_add_port (spec, "at", f->modem->path);
  f->queue = oh_at_queue_new (oh_at_port_new (spec, 0), GPOINTER_TO_UINT (limit_ms));
  g_signal_connect_swapped (f->queue, "unsolicited", G_CALLBACK (on_unsolicited), f);
  g_signal_connect_swapped (f->queue, "mute", G_CALLBACK (on_mute), f);
  WAIT_UNTIL (oh_at_queue_get_health (f->queue) == OH_AT_HEALTH_READY);
}

static void
tear_down (Fixture *f, gconstpointer data)
{
  oh_at_queue_close (f->queue);
  g_assert_cmpint (run (f, (OhAtCommand){ .text = "AT" }), ==, OH_ERROR_NO_LINE);
  g_object_unref (f->queue);
  scripted_modem_free (f->modem);
  g_string_free (f->unsolicited, TRUE);
}

static void
assert_in_step (Fixture *f)
{
  Outcome outcome;

  scripted_modem_on (f->modem, "AT+NEXT", "+X: next|OK");
  start (f, &outcome, (OhAtCommand){ .text = "AT+NEXT", .prefix = "+X:" });
  g_assert_cmpint (wait_for (&outcome), ==, -1);
  g_assert_cmpstr (outcome.first_line, ==, "+X: next");
}

static void
test_reports_pass_through_a_reply (Fixture *f, gconstpointer data)
{
  scripted_modem_on (f->modem, "AT+X", "RING|+X: 1|NO CARRIER|OK");
  g_assert_cmpint (run (f, (OhAtCommand){ .text = "AT+X", .prefix = "+X:" }), ==, -1);
  g_assert_cmpstr (f->unsolicited->str, ==, "RING|NO CARRIER|");
}

static void
test_late_reply (Fixture *f, gconstpointer data)
{
  scripted_modem_on (f->modem, "AT+X", "+X: late|ERROR");
  f->modem->frozen = TRUE;
  g_assert_cmpint (run (f, (OhAtCommand){ .text = "AT+X", .prefix = "+X:", .timeout_ms = 1 }), ==,
                   OH_ERROR_TIMED_OUT);
  WAIT_UNTIL (scripted_modem_count (f->modem, "AT+CMEE?") >= 3);
  scripted_modem_thaw (f->modem);
  assert_in_step (f);
}

static void
test_lost_reply (Fixture *f, gconstpointer data)
{
  const char *const answers[] = { "+CMEE: 1|OK", "ERROR", "+CMEE: 1|0" };

  scripted_modem_on (f->modem, "AT+X", "");
  for (gsize i = 0; i < G_N_ELEMENTS (answers); i++) {
    scripted_modem_on (f->modem, "AT+CMEE?", answers[i]);
    g_assert_cmpint (run (f, (OhAtCommand){ .text = "AT+X", .timeout_ms = 1 }), ==,
                     OH_ERROR_TIMED_OUT);
    assert_in_step (f);
  }
}

static void
test_endless_reply_fails (Fixture *f, gconstpointer data)
{
  g_autoptr (GString) reply = g_string_new (NULL);

  for (guint i = 0; i < 100; i++)
    g_string_append (reply, "+X: 1|");
  scripted_modem_on (f->modem, "AT+X", g_string_append (reply, "OK")->str);
  g_assert_cmpint (run (f, (OhAtCommand){ .text = "AT+X", .prefix = "+X:" }), !=, -1);
  assert_in_step (f);
}

static void
test_urgent_passes_a_stuck_command (Fixture *f, gconstpointer data)
{
  Outcome stuck, queued;

  scripted_modem_on (f->modem, "AT+STUCK", "");
  start (f, &stuck, (OhAtCommand){ .text = "AT+STUCK" });
  start (f, &queued, (OhAtCommand){ .text = "AT+QUEUED" });
  g_assert_cmpint (run (f, (OhAtCommand){ .text = "ATD112;", .priority = OH_AT_PRIORITY_URGENT }),
                   ==, -1);
  g_assert_cmpint (wait_for (&stuck), ==, OH_ERROR_TIMED_OUT);
  g_assert_false (queued.done);
  g_assert_cmpint (wait_for (&queued), ==, -1);
}

static void
test_urgent_goes_to_a_mute_modem (Fixture *f, gconstpointer data)
{
  Outcome stuck, urgent;

  scripted_modem_on (f->modem, "ATD112;", "+CME ERROR: 30");
  f->modem->frozen = TRUE;
  start (f, &stuck, (OhAtCommand){ .text = "AT+STUCK" });
  start (f, &urgent, (OhAtCommand){ .text = "ATD112;", .priority = OH_AT_PRIORITY_URGENT });
  WAIT_UNTIL (scripted_modem_count (f->modem, "ATD112;") == 1);
  scripted_modem_thaw (f->modem);
  g_assert_cmpint (wait_for (&urgent), ==, OH_ERROR_NO_SERVICE);
}

static void
test_cancelled_is_never_written (Fixture *f, gconstpointer data)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  Outcome running, waiting;

  scripted_modem_on (f->modem, "ATD1;", "");
  start (f, &running, (OhAtCommand){ .text = "ATD1;", .cancellable = cancellable });
  start (f, &waiting, (OhAtCommand){ .text = "ATD2;", .cancellable = cancellable });
  g_cancellable_cancel (cancellable);
  g_assert_cmpint (wait_for (&waiting), ==, OH_ERROR_CANCELLED);
  g_assert_cmpint (wait_for (&running), ==, OH_ERROR_CANCELLED);
  assert_in_step (f);
  g_assert_cmpuint (scripted_modem_count (f->modem, "ATD2;"), ==, 0);
}

static void
test_mute_modem (Fixture *f, gconstpointer data)
{
  Outcome running;

  f->modem->frozen = TRUE;
  start (f, &running, (OhAtCommand){ .text = "AT+X" });
  g_assert_cmpint (run (f, (OhAtCommand){ .text = "ATD1;" }), ==, OH_ERROR_TIMED_OUT);
  WAIT_UNTIL (f->mute);

  scripted_modem_thaw (f->modem);
  WAIT_UNTIL (oh_at_queue_get_health (f->queue) == OH_AT_HEALTH_READY);
  g_assert_cmpuint (scripted_modem_count (f->modem, "ATD1;"), ==, 0);
}

static void
test_open_quote_holds_back_no_ring (Fixture *f, gconstpointer data)
{
  scripted_modem_say (f->modem, "+CUSD: 0,\"cut|RING");
  WAIT_UNTIL (g_str_has_suffix (f->unsolicited->str, "|RING|"));
}

static void
add (const char *path, void (*test) (Fixture *, gconstpointer), guint limit_ms)
{
  g_test_add (path, Fixture, GUINT_TO_POINTER (limit_ms), set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add ("/at/queue/reports-pass-through-a-reply", test_reports_pass_through_a_reply, FOREVER_MS);
  add ("/at/queue/late-reply", test_late_reply, FOREVER_MS);
  add ("/at/queue/lost-reply", test_lost_reply, FOREVER_MS);
  add ("/at/queue/endless-reply-fails", test_endless_reply_fails, FOREVER_MS);
  add ("/at/queue/urgent-passes-a-stuck-command", test_urgent_passes_a_stuck_command, FOREVER_MS);
  add ("/at/queue/urgent-goes-to-a-mute-modem", test_urgent_goes_to_a_mute_modem, FOREVER_MS);
  add ("/at/queue/cancelled-is-never-written", test_cancelled_is_never_written, FOREVER_MS);
  add ("/at/queue/mute-modem", test_mute_modem, 200);
  add ("/at/queue/open-quote-holds-back-no-ring", test_open_quote_holds_back_no_ring, FOREVER_MS);
  return g_test_run ();
}
