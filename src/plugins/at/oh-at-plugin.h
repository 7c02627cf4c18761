/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Registers the driver for the protocol "at", and reads the quirks. */
void oh_at_plugin_register (void);

G_END_DECLS
