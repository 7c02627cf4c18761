/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The least that an in-call service can be. Its signal Reached tells when it was given a call.
 * If the bus started it, it exits at Unbind, so that the next call starts it again. */

#include <gio/gio.h>

#define NAME "org.example.Bench"
#define PATH "/org/offhook/InCallService1"

static const char xml[] = "<node><interface name='org.offhook.InCallService1'>"
                          "<method name='Bind'><arg type='aa{sv}'/><arg type='a{sv}'/></method>"
                          "<method name='CallAdded'><arg type='a{sv}'/></method>"
                          "<method name='Unbind'/>"
                          "</interface></node>";

static void
on_method (GDBusConnection *bus, const char *sender, const char *path, const char *interface,
           const char *method, GVariant *args, GDBusMethodInvocation *invocation, gpointer loop)
{
  gint64 now = g_get_monotonic_time ();

  g_dbus_method_invocation_return_value (invocation, NULL);
  if (!g_str_equal (method, "Unbind"))
    g_dbus_connection_emit_signal (bus, NULL, PATH, NAME, "Reached", g_variant_new ("(x)", now),
                                   NULL);
  else if (g_getenv ("DBUS_STARTER_ADDRESS") != NULL)
    g_main_loop_quit (loop);
}

int
main (void)
{
  static const GDBusInterfaceVTable vtable = { .method_call = on_method };
  g_autoptr (GError) error = NULL;
  g_autoptr (GMainLoop) loop = g_main_loop_new (NULL, FALSE);
  g_autoptr (GDBusNodeInfo) node = g_dbus_node_info_new_for_xml (xml, NULL);
  g_autoptr (GDBusConnection) bus = g_bus_get_sync (G_BUS_TYPE_SESSION, NULL, &error);

  if (bus == NULL || g_dbus_connection_register_object (bus, PATH, node->interfaces[0], &vtable,
                                                        loop, NULL, &error) == 0) {
    g_printerr ("%s\n", error->message);
    return EXIT_FAILURE;
  }
  g_bus_own_name_on_connection (bus, NAME, G_BUS_NAME_OWNER_FLAGS_NONE, NULL, NULL, NULL, NULL);
  g_main_loop_run (loop);
  g_dbus_connection_flush_sync (bus, NULL, NULL);
  return EXIT_SUCCESS;
}
