/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "sim/oh-sim-dbus.h"
#include "sim/oh-sim-device.h"

G_BEGIN_DECLS

/* Returns the org.offhook.SimulatedModem1 skeleton for @device, which it takes over. */
OhDBusSimulatedModem1 *oh_sim_modem_view_new (OhSimDevice *device);

/* Replies with @error if there is one, else with the floating tuple @result or NULL. Returns TRUE,
 * as a method handler does. */
gboolean oh_sim_view_reply (GDBusMethodInvocation *invocation, const GError *error,
                            GVariant *result);

G_END_DECLS
