/* SPDX-License-Identifier: LGPL-2.1-or-later */

#define G_LOG_DOMAIN "OhPlasma"

#include "ui-bridge/plasma/oh-plasma.h"

#include "oh-plasma-dbus.h"

/* Each interface's name is also its bus name. */
static const struct {
  const GDBusInterfaceInfo *info;
  const char *path;
  const OhPlasmaMethod *methods;
} services[] = {
  [OH_PLASMA_CALLS] = { &oh_plasma_call_utils_interface, "/org/kde/telephony/CallUtils/tel/mm",
                        oh_plasma_call_methods },
  [OH_PLASMA_HISTORY] = { &oh_plasma_call_history_database_interface,
                          "/org/kde/telephony/CallHistoryDatabase/tel/mm",
                          oh_plasma_history_methods },
  [OH_PLASMA_DEVICES] = { &oh_plasma_device_utils_interface,
                          "/org/kde/telephony/DeviceUtils/tel/mm", oh_plasma_device_methods },
  [OH_PLASMA_USSD] = { &oh_plasma_ussd_utils_interface, "/org/kde/telephony/UssdUtils/tel/mm",
                       oh_plasma_ussd_methods },
};

void
oh_plasma_emit_to (OhPlasma *self, const char *destination, OhPlasmaService service,
                   const char *signal, GVariant *args)
{
  g_dbus_connection_emit_signal (self->bridge->session, destination, services[service].path,
                                 services[service].info->name, signal, args, NULL);
}

void
oh_plasma_emit (OhPlasma *self, OhPlasmaService service, const char *signal, GVariant *args)
{
  oh_plasma_emit_to (self, NULL, service, signal, args);
}

/* GDBus has checked the method and its arguments against the XML. */
static void
on_method_call (GDBusConnection *connection, const char *sender, const char *path,
                const char *interface, const char *name, GVariant *args,
                GDBusMethodInvocation *invocation, gpointer self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (services); i++) {
    for (const OhPlasmaMethod *method = services[i].methods; method->name != NULL; method++) {
      if (g_str_equal (path, services[i].path) && g_str_equal (name, method->name)) {
        method->func (self, args, invocation);
        return;
      }
    }
  }
  g_return_if_reached ();
}

static void
on_name_acquired (GDBusConnection *connection, const char *name, gpointer user_data)
{
  OhPlasma *self = user_data;

  if (g_str_equal (name, services[OH_PLASMA_CALLS].info->name)) {
    self->displaced = FALSE;
    oh_plasma_repeat (self, NULL);
  }
}

/* We stay in the queue, and get the name when its owner exits. */
static void
on_name_lost (GDBusConnection *connection, const char *name, gpointer user_data)
{
  OhPlasma *self = user_data;

  self->displaced |= g_str_equal (name, services[OH_PLASMA_CALLS].info->name);
  if (connection != NULL && !g_dbus_connection_is_closed (connection))
    g_message ("Another program has %s; keep Plasma's modem-daemon from starting", name);
}

OhPlasma *
oh_plasma_new (const OhBridge *bridge, gboolean plasma6)
{
  static const GDBusInterfaceVTable vtable = { .method_call = on_method_call };
  OhPlasma *self = g_new0 (OhPlasma, 1);

  self->bridge = bridge;
  self->plasma6 = plasma6;
  self->cancellable = g_cancellable_new ();
  self->calls = oh_ui_calls_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (services); i++) {
    self->objects[i] = g_dbus_connection_register_object (bridge->session, services[i].path,
                                                          (GDBusInterfaceInfo *) services[i].info,
                                                          &vtable, self, NULL, NULL);
    self->names[i] = g_bus_own_name_on_connection (bridge->session, services[i].info->name,
                                                   G_BUS_NAME_OWNER_FLAGS_REPLACE, on_name_acquired,
                                                   on_name_lost, self, NULL);
  }

  oh_plasma_follow_log (self);
  oh_plasma_follow_lines (self);
  oh_plasma_follow_ussd (self);
  return self;
}

void
oh_plasma_free (OhPlasma *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (services); i++) {
    g_bus_unown_name (self->names[i]);
    g_dbus_connection_unregister_object (self->bridge->session, self->objects[i]);
  }

  g_signal_handlers_disconnect_by_data (self->bridge->telecom, self);
  g_cancellable_cancel (self->cancellable);
  g_object_unref (self->cancellable);
  g_ptr_array_unref (self->calls);
  g_free (self->country);
  g_free (self->ussd_message);
  g_free (self);
}
