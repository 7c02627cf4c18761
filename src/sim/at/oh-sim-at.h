/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "sim/model/oh-sim-modem.h"
#include "sim/oh-sim-port.h"

G_BEGIN_DECLS

/* Speaks AT for @modem on @port, which must both outlive it. */
GObject *oh_sim_at_new (OhSimModem *modem, OhSimPort *port);

G_END_DECLS
