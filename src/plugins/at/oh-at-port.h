/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-modem-spec.h"

G_BEGIN_DECLS

/* Lines to and from one AT port, without ever blocking. Signals, all from the main loop:
 *   "opened" ()
 *   "line"   (const char *line)
 *   "closed" (GError *why), once: it could not be opened, or the other end went away */
#define OH_TYPE_AT_PORT (oh_at_port_get_type ())
G_DECLARE_FINAL_TYPE (OhAtPort, oh_at_port, OH, AT_PORT, GObject)

/* Starts to open the port at @index of @spec. */
OhAtPort *oh_at_port_new (const OhModemSpec *spec, guint index);
/* No signal follows. */
void oh_at_port_close (OhAtPort *self);

/* Returns FALSE, and drops @command, if the port is not open or still busy with the last one. */
gboolean oh_at_port_write (OhAtPort *self, const char *command);

G_END_DECLS
