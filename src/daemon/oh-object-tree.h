/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-manager.h"
#include "oh-dbus.h"

G_BEGIN_DECLS

/* Exports @root, and an object for each line and call of @manager as they come and go. */
GDBusObjectManagerServer *oh_object_tree_new (OhCallManager *manager, GDBusConnection *connection,
                                              OhDBusObjectSkeleton *root);

G_END_DECLS
