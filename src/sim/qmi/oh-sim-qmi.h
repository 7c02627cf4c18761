/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "sim/model/oh-sim-modem.h"
#include "sim/oh-sim-port.h"

G_BEGIN_DECLS

/* Speaks QMI for @modem on @port, both of which must outlive it. */
GObject *oh_sim_qmi_new (OhSimModem *modem, OhSimPort *port);

G_END_DECLS
