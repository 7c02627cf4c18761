/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/modems/oh-modem-registry.h"

G_BEGIN_DECLS

/* Through logind, if it is there: keeps the phone awake while there are calls, and refreshes the
 * modems when it resumes. */
#define OH_TYPE_SLEEP_MONITOR (oh_sleep_monitor_get_type ())
G_DECLARE_FINAL_TYPE (OhSleepMonitor, oh_sleep_monitor, OH, SLEEP_MONITOR, GObject)

OhSleepMonitor *oh_sleep_monitor_new (GDBusConnection *bus, OhCallManager *manager,
                                      OhModemRegistry *registry);

G_END_DECLS
