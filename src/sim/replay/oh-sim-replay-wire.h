/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "sim/oh-sim-port.h"
#include "sim/replay/oh-sim-trace.h"

G_BEGIN_DECLS

/* The player's side of the protocol: requests in, recorded steps out. */
typedef struct {
  OhSimTrace *trace;
  OhSimPort *port;
  GByteArray *input;
  GByteArray *output;
} OhSimWire;

typedef struct {
  char *key;
  OhSimQmux *message; /* NULL for AT */
} OhSimRequest;

void oh_sim_request_free (OhSimRequest *request);

/* The next whole request in the input, or NULL. */
OhSimRequest *oh_sim_wire_take (OhSimWire *self);
/* Adds a report, or a reply to @request, to the output. */
void oh_sim_wire_send (OhSimWire *self, const OhSimStep *step, const OhSimRequest *request);
void oh_sim_wire_refuse (OhSimWire *self, const OhSimRequest *request);
void oh_sim_wire_flush (OhSimWire *self);

G_END_DECLS
