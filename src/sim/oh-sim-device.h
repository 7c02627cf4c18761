/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "sim/model/oh-sim-modem.h"
#include "sim/oh-sim-port.h"
#include "sim/replay/oh-sim-trace.h"

G_BEGIN_DECLS

/* One modem put together: the model, its ports, and a front end on each. */
typedef struct {
  OhSimModem *modem;
  OhSimScript *script;
  GPtrArray *ports;
  GPtrArray *protocols; /* the name of each port's */
  GPtrArray *front_ends;
  GString *tones;
} OhSimDevice;

/* Each of @ports is PROTOCOL:SPEC. @settings is an a{ss}. With a @trace, the ports play that and
 * know nothing of the model. */
OhSimDevice *oh_sim_device_new (const char *const *ports, GVariant *settings, OhSimTrace *trace,
                                GError **error);
void oh_sim_device_free (OhSimDevice *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhSimDevice, oh_sim_device_free)

/* Changes nothing unless all of the a{ss} @settings are valid. */
gboolean oh_sim_device_configure (OhSimDevice *self, GVariant *settings, GError **error);
OhSimPort *oh_sim_device_get_port (OhSimDevice *self, guint index, GError **error);
/* PROTOCOL:ADDRESS for each port. */
GStrv oh_sim_device_get_addresses (OhSimDevice *self);

G_END_DECLS
