/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "ui-bridge/plasma/oh-plasma-presenter.h"

#include "common/oh-object.h"
#include "ui-bridge/oh-async.h"
#include "ui-bridge/plasma/oh-plasma-programs.h"
#include "ui-bridge/plasma/oh-plasma.h"

#define WINDOW_NAME "org.kde.dialer"
#define WINDOW_PATH "/MainApplication"
/* The last name that the ringer takes, once it listens. */
#define RINGER_NAME "org.kde.telephony.DialerUtils"
#define RINGER_PATH "/org/kde/telephony/DialerUtils/tel/mm"

/* A program that was launched this recently is still starting; a second ringer would ring twice. */
#define LAUNCH_PATIENCE (20 * G_TIME_SPAN_SECOND)

typedef struct {
  guint watch;
  char *owner;
  gint64 launch_time; /* 0 unless it is starting */
} Program;

struct _OhPlasmaPresenter {
  OhPresenter parent_instance;
  OhPlasma *plasma;
  OhPlasmaPrograms installed;
  Program window;
  Program ringer;
  char *listener; /* the last window that has asked us for the calls */
  guint name;
};

G_DEFINE_FINAL_TYPE (OhPlasmaPresenter, oh_plasma_presenter, OH_TYPE_PRESENTER)

static GDBusConnection *
get_session (OhPlasmaPresenter *self)
{
  return self->plasma->bridge->session;
}

/* The ringer's notification is all that a ringing call needs. So a window that is slow to start
 * does not make the bridge ring as well. */
static gboolean
needs_window (OhPlasmaPresenter *self)
{
  for (guint i = 0; i < self->plasma->calls->len; i++) {
    if (((OhUiCall *) self->plasma->calls->pdata[i])->state != OH_CALL_STATE_INCOMING)
      return TRUE;
  }
  return FALSE;
}

/* The one that must answer for the calls as they are now, or NULL if something is missing. That the
 * window runs proves nothing: one that started before the bridge never listens to it. */
static const char *
get_witness (OhPlasmaPresenter *self)
{
  if (self->plasma->displaced || self->ringer.owner == NULL)
    return NULL;
  if (!needs_window (self))
    return self->ringer.owner;
  return g_strcmp0 (self->listener, self->window.owner) == 0 ? self->listener : NULL;
}

static void
on_probed (GObject *session, GAsyncResult *result, gpointer self)
{
  g_autoptr (GVariant) reply =
      g_dbus_connection_call_finish (G_DBUS_CONNECTION (session), result, NULL);

  if (reply != NULL && get_witness (self) != NULL)
    oh_presenter_acknowledge (self);
}

/* Qt answers a ping from another thread, but an object's Introspect from its main loop. */
static void
oh_plasma_presenter_probe (OhPresenter *presenter)
{
  OhPlasmaPresenter *self = OH_PLASMA_PRESENTER (presenter);
  const char *witness = get_witness (self);

  if (!oh_presenter_is_bound (presenter))
    return;

  oh_presenter_expect (presenter);
  if (witness != NULL)
    g_dbus_connection_call (
        get_session (self), witness, needs_window (self) ? WINDOW_PATH : RINGER_PATH,
        "org.freedesktop.DBus.Introspectable", "Introspect", NULL, NULL, G_DBUS_CALL_FLAGS_NONE,
        G_MAXINT, oh_presenter_get_cancellable (presenter), on_probed, self);
}

static void
on_fetched (const char *sender, gpointer presenter)
{
  OhPlasmaPresenter *self = presenter;

  if (g_strcmp0 (sender, self->window.owner) != 0 || !oh_set_str (&self->listener, sender))
    return;

  /* It lists the calls that came before it, but its clock starts only when one is added. */
  oh_plasma_repeat (self->plasma, sender);
  oh_plasma_presenter_probe (presenter);
}

static Program *
get_program (OhPlasmaPresenter *self, const char *name)
{
  return g_str_equal (name, WINDOW_NAME) ? &self->window : &self->ringer;
}

static void
on_appeared (GDBusConnection *session, const char *name, const char *owner, gpointer presenter)
{
  OhPlasmaPresenter *self = presenter;
  Program *program = get_program (self, name);

  oh_set_str (&program->owner, owner);
  program->launch_time = 0;

  /* Unlike the window, it never asks what it has missed. */
  if (program == &self->ringer) {
    oh_plasma_tell_country (self->plasma);
    oh_plasma_repeat (self->plasma, owner);
  }
  oh_plasma_presenter_probe (presenter);
}

static void
on_vanished (GDBusConnection *session, const char *name, gpointer presenter)
{
  OhPlasmaPresenter *self = presenter;

  if (oh_set_str (&get_program (self, name)->owner, NULL) && self->plasma->calls->len > 0 &&
      get_witness (self) == NULL)
    oh_presenter_fail (presenter, "it has exited");
}

static void
on_launched (GObject *presenter, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  Program *program = user_data;

  if (g_task_propagate_boolean (G_TASK (result), &error) || oh_is_cancelled (error))
    return;

  program->launch_time = 0;
  oh_presenter_fail (OH_PRESENTER (presenter), error->message);
}

static void
launch (OhPlasmaPresenter *self, Program *program, const char *id, const char *path)
{
  gint64 now = g_get_monotonic_time ();
  g_autoptr (GTask) task = NULL;

  if (program->owner != NULL ||
      (program->launch_time != 0 && now - program->launch_time < LAUNCH_PATIENCE))
    return;

  program->launch_time = now;
  task = g_task_new (self, self->plasma->cancellable, on_launched, program);
  oh_plasma_launch (get_session (self), id, path, NULL, task);
}

static void
oh_plasma_presenter_update (OhPresenter *presenter, OhUiCall *before, OhUiCall *after)
{
  OhPlasmaPresenter *self = OH_PLASMA_PRESENTER (presenter);
  gboolean answered = before != NULL && after != NULL && before->state == OH_CALL_STATE_INCOMING &&
                      after->state == OH_CALL_STATE_ACTIVE;

  oh_plasma_show (self->plasma, oh_presenter_get_calls (presenter));
  if (before != NULL && !answered)
    return;

  if (self->plasma->displaced) {
    oh_presenter_fail (presenter, "its own modem-daemon is running");
    return;
  }
  launch (self, &self->ringer, OH_PLASMA_RINGER_ID, self->installed.ringer);
  launch (self, &self->window, self->installed.app_id, self->installed.window);
  oh_plasma_presenter_probe (presenter);
}

static void
oh_plasma_presenter_bind (OhPresenter *presenter)
{
  oh_plasma_presenter_update (presenter, NULL, NULL);
}

static void
oh_plasma_presenter_unbind (OhPresenter *presenter)
{
  OhPlasmaPresenter *self = OH_PLASMA_PRESENTER (presenter);
  g_autoptr (GPtrArray) none = oh_ui_calls_new ();

  oh_plasma_show (self->plasma, none);
}

/* It only ever fills the number in. A second instance hands it to the first. */
static void
oh_plasma_presenter_open_number (OhPresenter *presenter, const char *number, gboolean delicate,
                                 GTask *task)
{
  OhPlasmaPresenter *self = OH_PLASMA_PRESENTER (presenter);
  g_autofree char *uri = g_strconcat ("tel:", number, NULL);

  oh_plasma_launch (get_session (self), self->installed.app_id, self->installed.window, uri, task);
}

/* A dialer that the bridge cannot find or start, as in a build tree, is never bound. It still gets
 * the calls, beside the UI that is in charge of them. */
static void
show_unbound (OhPlasmaPresenter *self, OhCalls *calls)
{
  GPtrArray *all = oh_calls_get_list (calls);
  g_autoptr (GPtrArray) accepted = g_ptr_array_new ();

  for (guint i = 0; i < all->len; i++) {
    OhUiCall *call = all->pdata[i];

    if (oh_description_accepts (oh_presenter_get_description (OH_PRESENTER (self)), call))
      g_ptr_array_add (accepted, call);
  }
  oh_plasma_show (self->plasma, accepted);
}

static guint
watch (OhPlasmaPresenter *self, const char *name)
{
  return g_bus_watch_name_on_connection (get_session (self), name, G_BUS_NAME_WATCHER_FLAGS_NONE,
                                         on_appeared, on_vanished, self, NULL);
}

void
oh_plasma_presenter_start (OhPresenter *presenter)
{
  OhPlasmaPresenter *self = OH_PLASMA_PRESENTER (presenter);
  const OhBridge *bridge = oh_presenter_get_bridge (presenter);

  oh_plasma_programs_find (&self->installed);
  self->plasma = oh_plasma_new (bridge, self->installed.plasma6);
  self->plasma->fetched = on_fetched;
  self->plasma->user_data = self;
  self->window.watch = watch (self, WINDOW_NAME);
  self->ringer.watch = watch (self, RINGER_NAME);

  /* The dialer declares the description's name as activatable, for modem-daemon too, but no program
   * ever takes it. By holding it we keep anyone from activating that, and count as installed. */
  if (self->installed.window != NULL)
    self->name = g_bus_own_name_on_connection (bridge->session,
                                               oh_presenter_get_description (presenter)->bus_name,
                                               G_BUS_NAME_OWNER_FLAGS_NONE, NULL, NULL, NULL, NULL);
  else
    g_signal_connect_object (bridge->calls, "changed", G_CALLBACK (show_unbound), self,
                             G_CONNECT_SWAPPED);
}

static void
program_clear (Program *program)
{
  g_clear_handle_id (&program->watch, g_bus_unwatch_name);
  g_free (program->owner);
}

static void
oh_plasma_presenter_finalize (GObject *object)
{
  OhPlasmaPresenter *self = OH_PLASMA_PRESENTER (object);

  g_clear_handle_id (&self->name, g_bus_unown_name);
  program_clear (&self->window);
  program_clear (&self->ringer);
  g_clear_pointer (&self->plasma, oh_plasma_free);
  oh_plasma_programs_clear (&self->installed);
  g_free (self->listener);
  G_OBJECT_CLASS (oh_plasma_presenter_parent_class)->finalize (object);
}

static void
oh_plasma_presenter_class_init (OhPlasmaPresenterClass *klass)
{
  OhPresenterClass *presenter_class = OH_PRESENTER_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = oh_plasma_presenter_finalize;
  presenter_class->bind = oh_plasma_presenter_bind;
  presenter_class->update = oh_plasma_presenter_update;
  presenter_class->probe = oh_plasma_presenter_probe;
  presenter_class->unbind = oh_plasma_presenter_unbind;
  presenter_class->open_number = oh_plasma_presenter_open_number;
}

static void
oh_plasma_presenter_init (OhPlasmaPresenter *self)
{
}
