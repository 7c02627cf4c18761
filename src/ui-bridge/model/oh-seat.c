/* SPDX-License-Identifier: LGPL-2.1-or-later */

#define G_LOG_DOMAIN "OhSeat"

#include "config.h"

#include "ui-bridge/model/oh-seat.h"

#include <unistd.h>

#include "ui-bridge/oh-async.h"

#define LOGIND "org.freedesktop.login1"
#define SESSION_INTERFACE LOGIND ".Session"
#define TIMEOUT_MS 1000

/* A user service belongs to no session, so this looks at all sessions of its user. */
struct _OhSeat {
  GObject parent_instance;
  GDBusConnection *system;
  OhTelecom *telecom;
  GCancellable *checking;
  guint pending;
  gboolean active;
  guint subscriptions[2];
};

G_DEFINE_FINAL_TYPE (OhSeat, oh_seat, G_TYPE_OBJECT)

static void
on_active_read (GObject *source, GAsyncResult *result, gpointer user_data)
{
  OhSeat *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GVariant) reply =
      g_dbus_connection_call_finish (G_DBUS_CONNECTION (source), result, &error);
  g_autoptr (GVariant) value = NULL;

  if (oh_is_cancelled (error))
    return;
  if (reply != NULL)
    g_variant_get (reply, "(v)", &value);

  self->active |= value == NULL || !g_variant_is_of_type (value, G_VARIANT_TYPE_BOOLEAN) ||
                  g_variant_get_boolean (value);
  if (--self->pending == 0)
    oh_telecom_set_enabled (self->telecom, self->active);
}

static void
on_sessions_listed (GObject *source, GAsyncResult *result, gpointer user_data)
{
  OhSeat *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GVariant) reply =
      g_dbus_connection_call_finish (G_DBUS_CONNECTION (source), result, &error);
  g_autoptr (GVariantIter) sessions = NULL;
  gboolean seated = FALSE;
  const char *seat;
  const char *path;
  guint32 uid;

  if (oh_is_cancelled (error))
    return;
  if (reply != NULL)
    g_variant_get (reply, "(a(susso))", &sessions);

  self->active = FALSE;
  self->pending = 0;
  while (sessions != NULL &&
         g_variant_iter_next (sessions, "(&su&s&s&o)", NULL, &uid, NULL, &seat, &path)) {
    seated |= *seat != '\0';
    if (*seat == '\0' || uid != getuid ())
      continue;

    self->pending++;
    g_dbus_connection_call (self->system, LOGIND, path, OH_PROPERTIES_INTERFACE, "Get",
                            g_variant_new ("(ss)", SESSION_INTERFACE, "Active"),
                            G_VARIANT_TYPE ("(v)"), G_DBUS_CALL_FLAGS_NO_AUTO_START, TIMEOUT_MS,
                            self->checking, on_active_read, self);
  }

  if (self->pending == 0)
    oh_telecom_set_enabled (self->telecom, !seated);
}

static void
check (OhSeat *self)
{
  oh_cancel (&self->checking);
  self->checking = g_cancellable_new ();
  g_dbus_connection_call (self->system, LOGIND, "/org/freedesktop/login1", LOGIND ".Manager",
                          "ListSessions", NULL, G_VARIANT_TYPE ("(a(susso))"),
                          G_DBUS_CALL_FLAGS_NO_AUTO_START, TIMEOUT_MS, self->checking,
                          on_sessions_listed, self);
}

static void
on_logind_signal (GDBusConnection *connection, const char *sender, const char *path,
                  const char *interface, const char *name, GVariant *parameters, gpointer user_data)
{
  if (g_str_has_prefix (name, "Session") || g_str_equal (name, "PropertiesChanged"))
    check (user_data);
}

static void
oh_seat_finalize (GObject *object)
{
  OhSeat *self = OH_SEAT (object);

  for (guint i = 0; i < G_N_ELEMENTS (self->subscriptions); i++)
    g_dbus_connection_signal_unsubscribe (self->system, self->subscriptions[i]);
  oh_cancel (&self->checking);
  G_OBJECT_CLASS (oh_seat_parent_class)->finalize (object);
}

static void
oh_seat_class_init (OhSeatClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_seat_finalize;
}

static void
oh_seat_init (OhSeat *self)
{
}

OhSeat *
oh_seat_new (GDBusConnection *system, OhTelecom *telecom)
{
  OhSeat *self = g_object_new (OH_TYPE_SEAT, NULL);

  self->system = system;
  self->telecom = telecom;
  self->subscriptions[0] =
      g_dbus_connection_signal_subscribe (system, LOGIND, LOGIND ".Manager", NULL, NULL, NULL,
                                          G_DBUS_SIGNAL_FLAGS_NONE, on_logind_signal, self, NULL);
  self->subscriptions[1] = g_dbus_connection_signal_subscribe (
      system, LOGIND, OH_PROPERTIES_INTERFACE, "PropertiesChanged", NULL, SESSION_INTERFACE,
      G_DBUS_SIGNAL_FLAGS_NONE, on_logind_signal, self, NULL);
  check (self);
  return self;
}
