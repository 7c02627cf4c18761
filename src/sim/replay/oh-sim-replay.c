/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Walks through a trace in order. A client never repeats itself exactly, above all in its polls, so
 * a request out of turn gets the reply that the modem gave to it last, and one that does not come
 * is passed over. Only for what the user did does the player wait without limit. */

#include "sim/replay/oh-sim-replay.h"

#include "sim/replay/oh-sim-replay-wire.h"

#define MAX_PAUSE_MS 50
/* A request gets this long on top of its recorded gap, of which MAX_POLL_MS count. */
#define PATIENCE_MS 1000
#define MAX_POLL_MS 2000

#define OH_TYPE_SIM_REPLAY (oh_sim_replay_get_type ())
G_DECLARE_FINAL_TYPE (OhSimReplay, oh_sim_replay, OH, SIM_REPLAY, GObject)

struct _OhSimReplay {
  GObject parent_instance;
  OhSimWire wire;
  GPtrArray *steps;
  GQueue requests;    /* received, and not dealt with yet */
  GPtrArray *matched; /* by step: the request that its replies go to, or NULL */
  gboolean *served;   /* by step: asked for and answered before its turn */
  gboolean started;
  guint position;
  guint timer;
  gboolean due; /* the timer for the step at the position has run out */
};

G_DEFINE_FINAL_TYPE (OhSimReplay, oh_sim_replay, G_TYPE_OBJECT)

static void advance (OhSimReplay *self);

static const OhSimStep *
get_step (OhSimReplay *self, guint index)
{
  return self->steps->pdata[index];
}

static gboolean
matches (OhSimReplay *self, guint index, const OhSimRequest *request)
{
  const OhSimStep *step = get_step (self, index);

  return step->kind == OH_SIM_STEP_REQUEST && g_str_equal (step->key, request->key);
}

static gboolean
is_next_action (OhSimReplay *self, const OhSimRequest *request)
{
  for (guint i = self->position; i < self->steps->len; i++)
    if (get_step (self, i)->action && !self->served[i])
      return matches (self, i, request);
  return FALSE;
}

/* Returns FALSE if the modem never answered that request. */
static gboolean
repeat_reply (OhSimReplay *self, guint index, const OhSimRequest *request)
{
  gboolean found = FALSE;

  for (guint i = index + 1; i < self->steps->len; i++) {
    const OhSimStep *step = get_step (self, i);

    if (step->kind == OH_SIM_STEP_REPLY && step->request == index) {
      oh_sim_wire_send (&self->wire, step, request);
      found = TRUE;
    }
  }
  return found;
}

static void
serve_out_of_turn (OhSimReplay *self, const OhSimRequest *request)
{
  for (guint i = self->position; i-- > 0;)
    if (matches (self, i, request) && repeat_reply (self, i, request))
      return;

  for (guint i = self->position; i < self->steps->len; i++) {
    if (matches (self, i, request) && repeat_reply (self, i, request)) {
      self->served[i] = TRUE;
      return;
    }
  }
  oh_sim_wire_refuse (&self->wire, request);
}

static void
on_timer (gpointer data)
{
  OhSimReplay *self = data;

  self->timer = 0;
  self->due = TRUE;
  advance (self);
}

/* Returns whether @delay has passed since the player came to this step. */
static gboolean
wait_for (OhSimReplay *self, guint delay)
{
  if (self->due || delay == 0)
    return TRUE;
  if (self->timer == 0)
    self->timer = g_timeout_add_once (delay, on_timer, self);
  return FALSE;
}

/* This and the next return whether the step is over. */
static gboolean
play_request (OhSimReplay *self, const OhSimStep *step)
{
  OhSimRequest *request;

  if (self->served[self->position])
    return TRUE;

  while ((request = g_queue_peek_head (&self->requests)) != NULL) {
    if (matches (self, self->position, request)) {
      self->matched->pdata[self->position] = g_queue_pop_head (&self->requests);
      return TRUE;
    }
    if (is_next_action (self, request))
      return TRUE;
    serve_out_of_turn (self, request);
    oh_sim_request_free (g_queue_pop_head (&self->requests));
  }
  return !step->action && wait_for (self, PATIENCE_MS + MIN (step->gap, MAX_POLL_MS));
}

static gboolean
play_output (OhSimReplay *self, const OhSimStep *step)
{
  const OhSimRequest *request =
      step->kind == OH_SIM_STEP_REPLY ? self->matched->pdata[step->request] : NULL;

  if (step->kind == OH_SIM_STEP_REPLY && request == NULL)
    return TRUE;
  if (!wait_for (self, MIN (step->gap, MAX_PAUSE_MS)))
    return FALSE;
  oh_sim_wire_send (&self->wire, step, request);
  return TRUE;
}

static void
advance (OhSimReplay *self)
{
  OhSimRequest *request;

  for (; self->started && self->position < self->steps->len; self->position++) {
    const OhSimStep *step = get_step (self, self->position);

    if (!(step->kind == OH_SIM_STEP_REQUEST ? play_request : play_output) (self, step))
      break;
    g_clear_handle_id (&self->timer, g_source_remove);
    self->due = FALSE;
  }

  while (self->position == self->steps->len && (request = g_queue_pop_head (&self->requests))) {
    serve_out_of_turn (self, request);
    oh_sim_request_free (request);
  }
  oh_sim_wire_flush (&self->wire);
}

static void
on_received (OhSimReplay *self, GBytes *bytes)
{
  OhSimRequest *request;

  g_byte_array_append (self->wire.input, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  while ((request = oh_sim_wire_take (&self->wire)) != NULL) {
    g_queue_push_tail (&self->requests, request);
    self->started = TRUE;
  }
  advance (self);
}

static void
on_reset (OhSimReplay *self)
{
  g_byte_array_set_size (self->wire.input, 0);
  g_queue_clear_full (&self->requests, (GDestroyNotify) oh_sim_request_free);
}

static void
oh_sim_replay_finalize (GObject *object)
{
  OhSimReplay *self = OH_SIM_REPLAY (object);

  on_reset (self);
  g_clear_handle_id (&self->timer, g_source_remove);
  g_ptr_array_unref (self->matched);
  g_free (self->served);
  g_byte_array_unref (self->wire.input);
  g_byte_array_unref (self->wire.output);
  oh_sim_trace_unref (self->wire.trace);
  G_OBJECT_CLASS (oh_sim_replay_parent_class)->finalize (object);
}

static void
oh_sim_replay_class_init (OhSimReplayClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_sim_replay_finalize;
}

static void
oh_sim_replay_init (OhSimReplay *self)
{
  self->wire.input = g_byte_array_new ();
  self->wire.output = g_byte_array_new ();
  self->matched = g_ptr_array_new_with_free_func ((GDestroyNotify) oh_sim_request_free);
}

GObject *
oh_sim_replay_new (OhSimTrace *trace, OhSimPort *port)
{
  OhSimReplay *self = g_object_new (OH_TYPE_SIM_REPLAY, NULL);

  self->wire.trace = oh_sim_trace_ref (trace);
  self->wire.port = port;
  self->steps = trace->steps;
  self->served = g_new0 (gboolean, self->steps->len);
  g_ptr_array_set_size (self->matched, self->steps->len);

  g_signal_connect_object (port, "received", G_CALLBACK (on_received), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (port, "reset", G_CALLBACK (on_reset), self, G_CONNECT_SWAPPED);
  return G_OBJECT (self);
}
