/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

#define OH_PROPERTIES_INTERFACE "org.freedesktop.DBus.Properties"
#define OH_OBJECT_MANAGER_INTERFACE "org.freedesktop.DBus.ObjectManager"
#define OH_MANAGED_OBJECTS_TYPE G_VARIANT_TYPE ("(a{oa{sa{sv}}})")

/* If so, the callback's user data may have been freed. */
static inline gboolean
oh_is_cancelled (const GError *error)
{
  return g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static inline void
oh_cancel (GCancellable **cancellable)
{
  g_cancellable_cancel (*cancellable);
  g_clear_object (cancellable);
}

/* Whether @error says that nobody has the bus name, and nobody can be started for it. */
gboolean oh_is_absent (const GError *error);

/* The callback of a g_dbus_connection_call() whose success is all that @task waits for. */
void oh_return_boolean (GObject *connection, GAsyncResult *result, gpointer task);

/* Calls a method of the bus itself. */
void oh_call_bus (GDBusConnection *connection, const char *method, GVariant *parameters,
                  const GVariantType *reply_type, GCancellable *cancellable,
                  GAsyncReadyCallback callback, gpointer user_data);

G_END_DECLS
