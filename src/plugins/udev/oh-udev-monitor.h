/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/modems/oh-modem-registry.h"

G_BEGIN_DECLS

/* Tells the registry of the modems that udev knows, now and as they come and go. */
#define OH_TYPE_UDEV_MONITOR (oh_udev_monitor_get_type ())
G_DECLARE_FINAL_TYPE (OhUdevMonitor, oh_udev_monitor, OH, UDEV_MONITOR, GObject)

/* The drivers must have registered by now. */
OhUdevMonitor *oh_udev_monitor_new (OhModemRegistry *registry);

G_END_DECLS
