/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Registers the driver for "qmi", which opens the device itself, and for "qmi-proxy", which shares
 * it with other programs. */
void oh_qmi_plugin_register (void);

G_END_DECLS
