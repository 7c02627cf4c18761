/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "daemon/oh-object-tree.h"

#include "common/oh-bus.h"
#include "daemon/oh-call-api.h"
#include "daemon/oh-line-api.h"

static void
on_line_added (OhCallManager *manager, OhLine *line, GDBusObjectManagerServer *tree)
{
  g_autoptr (OhDBusObjectSkeleton) object = oh_line_api_new (manager, line);

  g_dbus_object_manager_server_export (tree, G_DBUS_OBJECT_SKELETON (object));
}

static void
on_line_removed (OhCallManager *manager, OhLine *line, GDBusObjectManagerServer *tree)
{
  g_autofree char *path = oh_line_api_path (oh_line_get_name (line));

  g_dbus_object_manager_server_unexport (tree, path);
}

static void
on_call_added (OhCallManager *manager, OhCall *call, GDBusObjectManagerServer *tree)
{
  g_autoptr (OhDBusObjectSkeleton) object = oh_call_api_new (manager, call);

  g_dbus_object_manager_server_export (tree, G_DBUS_OBJECT_SKELETON (object));
}

static void
on_call_removed (OhCallManager *manager, OhCall *call, GDBusObjectManagerServer *tree)
{
  g_autofree char *path = oh_call_api_path (call);

  g_dbus_object_manager_server_unexport (tree, path);
}

GDBusObjectManagerServer *
oh_object_tree_new (OhCallManager *manager, GDBusConnection *connection, OhDBusObjectSkeleton *root)
{
  GDBusObjectManagerServer *tree = g_dbus_object_manager_server_new (OH_OBJECT_MANAGER_PATH);

  g_signal_connect_object (manager, "line-added", G_CALLBACK (on_line_added), tree, 0);
  g_signal_connect_object (manager, "line-removed", G_CALLBACK (on_line_removed), tree, 0);
  g_signal_connect_object (manager, "call-added", G_CALLBACK (on_call_added), tree, 0);
  g_signal_connect_object (manager, "call-removed", G_CALLBACK (on_call_removed), tree, 0);

  g_dbus_object_manager_server_export (tree, G_DBUS_OBJECT_SKELETON (root));
  g_dbus_object_manager_server_set_connection (tree, connection);
  return tree;
}
