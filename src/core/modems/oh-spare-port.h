/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-driver.h"

G_BEGIN_DECLS

/* Listens, and never writes, on a serial port that a modem's driver has no use for. A PinePhone
 * that a call wakes can lose the QMI indication, but still rings on its AT port; so whatever
 * arrives there makes the core ask the driver for the calls. */
typedef struct _OhSparePort OhSparePort;

/* Returns NULL if @spec has no such port. */
OhSparePort *oh_spare_port_open (const OhModemSpec *spec, OhDriver *driver);
void oh_spare_port_close (OhSparePort *self);

G_END_DECLS
