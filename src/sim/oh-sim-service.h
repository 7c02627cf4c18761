/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "sim/oh-sim-device.h"

G_BEGIN_DECLS

#define OH_SIM_BUS_NAME "org.offhook.Simulator1"
#define OH_SIM_PATH "/org/offhook/Simulator1"
#define OH_SIM_MODEM_PATH_PREFIX OH_SIM_PATH "/Modem/"

/* The modems of this process, and org.offhook.Simulator1. */
typedef struct _OhSimService OhSimService;

OhSimService *oh_sim_service_new (void);
void oh_sim_service_free (OhSimService *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhSimService, oh_sim_service_free)

/* Returns the address of each port. For the parameters, see oh_sim_device_new(). */
const char *const *oh_sim_service_add_modem (OhSimService *self, const char *name,
                                             const char *const *ports, GVariant *settings,
                                             OhSimTrace *trace, GError **error);
void oh_sim_service_export (OhSimService *self, GDBusConnection *connection);

G_END_DECLS
