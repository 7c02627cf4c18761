/* SPDX-License-Identifier: LGPL-2.1-or-later */

#define G_LOG_DOMAIN "OhPresenter"

#include "config.h"

#include "ui-bridge/services/oh-presenter.h"

#include "common/oh-object.h"
#include "ui-bridge/oh-async.h"

#define PROBE_INTERVAL_MS 1000

typedef struct {
  const OhBridge *bridge;
  OhDescription *description;
  OhPresenterStatus status;
  GPtrArray *calls;
  char *owner;
  GCancellable *starting;
  GCancellable *binding; /* set between bind and unbind */
  guint watch;
  guint deadline;
  guint probe;
} OhPresenterPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (OhPresenter, oh_presenter, G_TYPE_OBJECT)

#define PRIVATE(self) ((OhPresenterPrivate *) oh_presenter_get_instance_private (self))

static guint changed_signal;

static void
set_status (OhPresenter *self, OhPresenterStatus status)
{
  if (PRIVATE (self)->status != status) {
    PRIVATE (self)->status = status;
    g_signal_emit (self, changed_signal, 0);
  }
}

/* For the call's timeline. */
static void
report_bound (gpointer data, gpointer self)
{
  OhPresenterPrivate *priv = PRIVATE (self);
  OhUiCall *call = data;

  if (!call->conference && priv->description->role != OH_ROLE_OBSERVER)
    oh_calls_invoke (priv->bridge->calls, call->uuid, "ReportBound",
                     g_variant_new ("(s)", priv->description->id), NULL, NULL);
}

void
oh_presenter_acknowledge (OhPresenter *self)
{
  OhPresenterPrivate *priv = PRIVATE (self);

  g_clear_handle_id (&priv->deadline, g_source_remove);
  if (!oh_presenter_is_bound (self) || priv->status == OH_PRESENTER_READY)
    return;

  g_ptr_array_foreach (priv->calls, report_bound, self);
  set_status (self, OH_PRESENTER_READY);
}

void
oh_presenter_fail (OhPresenter *self, const char *reason)
{
  OhPresenterPrivate *priv = PRIVATE (self);

  g_clear_handle_id (&priv->deadline, g_source_remove);
  if (priv->status == OH_PRESENTER_IDLE || priv->status == OH_PRESENTER_FAILED)
    return;

  g_message ("The in-call service %s is not showing the calls: %s", priv->description->id, reason);
  set_status (self, OH_PRESENTER_FAILED);
}

static void
on_deadline (gpointer self)
{
  PRIVATE (self)->deadline = 0;
  oh_presenter_fail (self, "it has not acknowledged in time");
}

void
oh_presenter_expect (OhPresenter *self)
{
  OhPresenterPrivate *priv = PRIVATE (self);

  if (priv->deadline == 0 && priv->calls->len > 0 && priv->status != OH_PRESENTER_FAILED)
    priv->deadline = g_timeout_add_once (
        priv->bridge->acknowledge_timeout / G_TIME_SPAN_MILLISECOND, on_deadline, self);
}

static gboolean
on_probe (gpointer self)
{
  if (oh_presenter_is_bound (self) && PRIVATE (self)->status == OH_PRESENTER_READY)
    OH_PRESENTER_GET_CLASS (self)->probe (self);
  return G_SOURCE_CONTINUE;
}

static void
schedule_probe (OhPresenter *self)
{
  OhPresenterPrivate *priv = PRIVATE (self);
  gboolean ringing = FALSE;

  for (guint i = 0; i < priv->calls->len; i++)
    ringing |= oh_call_state_is_ringing (((OhUiCall *) priv->calls->pdata[i])->state);

  if (!ringing)
    g_clear_handle_id (&priv->probe, g_source_remove);
  else if (priv->probe == 0 && OH_PRESENTER_GET_CLASS (self)->probe != NULL)
    priv->probe = g_timeout_add (PROBE_INTERVAL_MS, on_probe, self);
}

static void
bind_service (OhPresenter *self)
{
  oh_cancel (&PRIVATE (self)->starting);
  PRIVATE (self)->binding = g_cancellable_new ();
  OH_PRESENTER_GET_CLASS (self)->bind (self);
}

static void
unbind_service (OhPresenter *self)
{
  if (!oh_presenter_is_bound (self))
    return;

  oh_cancel (&PRIVATE (self)->binding);
  if (OH_PRESENTER_GET_CLASS (self)->unbind != NULL)
    OH_PRESENTER_GET_CLASS (self)->unbind (self);
}

static void
on_started (GObject *source, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GVariant) reply =
      g_dbus_connection_call_finish (G_DBUS_CONNECTION (source), result, &error);

  if (reply == NULL && !oh_is_cancelled (error))
    oh_presenter_fail (self, error->message);
}

static void
start (OhPresenter *self)
{
  OhPresenterPrivate *priv = PRIVATE (self);

  set_status (self, OH_PRESENTER_STARTING);
  oh_presenter_expect (self);
  if (priv->owner != NULL) {
    bind_service (self);
    return;
  }

  /* Not by sending the calls and having the bus hold them: they may be over by then. */
  priv->starting = g_cancellable_new ();
  oh_call_bus (priv->bridge->session, "StartServiceByName",
               g_variant_new ("(su)", priv->description->bus_name, 0), NULL, priv->starting,
               on_started, self);
}

static void
forward (OhUiCall *before, OhUiCall *after, gpointer self)
{
  gboolean was_ready = PRIVATE (self)->status == OH_PRESENTER_READY;

  if (oh_presenter_is_bound (self) && OH_PRESENTER_GET_CLASS (self)->update != NULL)
    OH_PRESENTER_GET_CLASS (self)->update (self, before, after);
  if (before == NULL && was_ready)
    report_bound (after, self);
}

void
oh_presenter_show (OhPresenter *self, GPtrArray *calls)
{
  OhPresenterPrivate *priv = PRIVATE (self);
  g_autoptr (GPtrArray) before = priv->calls;

  priv->calls = g_ptr_array_ref (calls);
  oh_ui_calls_diff (before, calls, forward, self);
  schedule_probe (self);

  if (calls->len > 0) {
    if (priv->status == OH_PRESENTER_IDLE)
      start (self);
  } else if (priv->status == OH_PRESENTER_FAILED || !oh_presenter_is_bound (self)) {
    /* The next call gives it a fresh start. */
    oh_presenter_stop (self);
  } else {
    g_clear_handle_id (&priv->deadline, g_source_remove);
  }
}

void
oh_presenter_stop (OhPresenter *self)
{
  OhPresenterPrivate *priv = PRIVATE (self);

  unbind_service (self);
  oh_cancel (&priv->starting);
  g_clear_handle_id (&priv->deadline, g_source_remove);
  g_clear_handle_id (&priv->probe, g_source_remove);
  g_ptr_array_unref (priv->calls);
  priv->calls = oh_ui_calls_new ();
  set_status (self, OH_PRESENTER_IDLE);
}

static void
on_appeared (GDBusConnection *connection, const char *name, const char *owner, gpointer self)
{
  oh_set_str (&PRIVATE (self)->owner, owner);
  if (PRIVATE (self)->status != OH_PRESENTER_IDLE)
    bind_service (self);
  g_signal_emit (self, changed_signal, 0);
}

static void
on_vanished (GDBusConnection *connection, const char *name, gpointer self)
{
  if (!oh_set_str (&PRIVATE (self)->owner, NULL))
    return;

  unbind_service (self);
  if (PRIVATE (self)->calls->len > 0)
    oh_presenter_fail (self, "it has exited");
  else
    oh_presenter_stop (self);
  g_signal_emit (self, changed_signal, 0);
}

const OhBridge *
oh_presenter_get_bridge (OhPresenter *self)
{
  return PRIVATE (self)->bridge;
}

const OhDescription *
oh_presenter_get_description (OhPresenter *self)
{
  return PRIVATE (self)->description;
}

OhPresenterStatus
oh_presenter_get_status (OhPresenter *self)
{
  return PRIVATE (self)->status;
}

const char *
oh_presenter_get_owner (OhPresenter *self)
{
  return PRIVATE (self)->owner;
}

gboolean
oh_presenter_is_bound (OhPresenter *self)
{
  return PRIVATE (self)->binding != NULL;
}

GPtrArray *
oh_presenter_get_calls (OhPresenter *self)
{
  return PRIVATE (self)->calls;
}

GCancellable *
oh_presenter_get_cancellable (OhPresenter *self)
{
  return PRIVATE (self)->binding;
}

static void
oh_presenter_dispose (GObject *object)
{
  OhPresenter *self = OH_PRESENTER (object);

  g_clear_handle_id (&PRIVATE (self)->watch, g_bus_unwatch_name);
  PRIVATE (self)->status = OH_PRESENTER_IDLE;
  oh_presenter_stop (self);
  G_OBJECT_CLASS (oh_presenter_parent_class)->dispose (object);
}

static void
oh_presenter_finalize (GObject *object)
{
  OhPresenterPrivate *priv = PRIVATE (OH_PRESENTER (object));

  oh_description_free (priv->description);
  g_ptr_array_unref (priv->calls);
  g_free (priv->owner);
  G_OBJECT_CLASS (oh_presenter_parent_class)->finalize (object);
}

static void
oh_presenter_class_init (OhPresenterClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = oh_presenter_dispose;
  G_OBJECT_CLASS (klass)->finalize = oh_presenter_finalize;
  changed_signal = oh_signal_new (klass, "changed", 0);
}

static void
oh_presenter_init (OhPresenter *self)
{
  PRIVATE (self)->calls = oh_ui_calls_new ();
}

OhPresenter *
oh_presenter_new (GType type, const OhBridge *bridge, OhDescription *description)
{
  OhPresenter *self = g_object_new (type, NULL);
  OhPresenterPrivate *priv = PRIVATE (self);

  priv->bridge = bridge;
  priv->description = description;
  priv->watch = g_bus_watch_name_on_connection (bridge->session, description->bus_name,
                                                G_BUS_NAME_WATCHER_FLAGS_NONE, on_appeared,
                                                on_vanished, self, NULL);
  return self;
}
