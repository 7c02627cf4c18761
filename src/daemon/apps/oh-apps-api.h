/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-manager.h"
#include "oh-dbus.h"

G_BEGIN_DECLS

/* The interface org.offhook.Apps1. */
OhDBusApps1 *oh_apps_api_new (OhCallManager *manager);

G_END_DECLS
