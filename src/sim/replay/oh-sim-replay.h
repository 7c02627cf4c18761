/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "sim/oh-sim-port.h"
#include "sim/replay/oh-sim-trace.h"

G_BEGIN_DECLS

/* A front end that plays the modem's part of @trace on @port, from the client's first request on.
 */
GObject *oh_sim_replay_new (OhSimTrace *trace, OhSimPort *port);

G_END_DECLS
