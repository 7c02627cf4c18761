/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "sim/oh-sim-script.h"

G_BEGIN_DECLS

typedef enum {
  OH_SIM_PORT_NORMAL,
  OH_SIM_PORT_MUTE,    /* drops what it reads, and sends nothing */
  OH_SIM_PORT_STALLED, /* does not read */
  OH_SIM_PORT_GONE,    /* closed, as if unplugged */
} OhSimPortState;

/* A stream of bytes to one client at a time. Signals: "received" (GBytes *), and "reset" when the
 * client is known to have left, so that half a command and a late reply should be forgotten. */
#define OH_TYPE_SIM_PORT (oh_sim_port_get_type ())
G_DECLARE_FINAL_TYPE (OhSimPort, oh_sim_port, OH, SIM_PORT, GObject)

/* @spec is "pty", "pty:LINK", "tcp", "tcp:PORT" or "abstract:NAME". */
OhSimPort *oh_sim_port_new (const char *spec, guint index, OhSimScript *script, GError **error);

/* A path, HOST:PORT or abstract:NAME. */
const char *oh_sim_port_get_address (OhSimPort *self);
/* The position among the modem's ports, from 0. */
guint oh_sim_port_get_index (OhSimPort *self);
gboolean oh_sim_port_set_state (OhSimPort *self, OhSimPortState state, GError **error);

/* Never blocks. */
void oh_sim_port_write (OhSimPort *self, gconstpointer data, gsize length);

/* A front end calls this with each command, as text, before it acts: see oh_sim_script_take(). */
const OhSimFault *oh_sim_port_take_command (OhSimPort *self, const char *command);

G_END_DECLS
