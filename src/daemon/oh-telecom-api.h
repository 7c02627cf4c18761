/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-manager.h"
#include "oh-dbus.h"

G_BEGIN_DECLS

/* The interface org.offhook.Telecom1. */
OhDBusTelecom1 *oh_telecom_api_new (OhCallManager *manager, OhConfig *config, OhStore *store);

G_END_DECLS
