/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* Exports the org.ofono objects. It answers a call that fits none of them with the error name that
 * libdbus, and so ofonod, would give; GDBus has other names for those mistakes. */
#define OH_TYPE_OFONO_BUS (oh_ofono_bus_get_type ())
G_DECLARE_FINAL_TYPE (OhOfonoBus, oh_ofono_bus, OH, OFONO_BUS, GObject)

OhOfonoBus *oh_ofono_bus_new (GDBusConnection *connection);
GDBusConnection *oh_ofono_bus_get_connection (OhOfonoBus *self);

void oh_ofono_bus_export (OhOfonoBus *self, GDBusInterfaceSkeleton *skeleton, const char *path);
/* Does nothing unless @skeleton is exported. */
void oh_ofono_bus_unexport (OhOfonoBus *self, GDBusInterfaceSkeleton *skeleton);

G_END_DECLS
