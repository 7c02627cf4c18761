/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "sim/model/oh-sim-calls.h"

G_BEGIN_DECLS

#define RINGING (OH_SIM_IN (INCOMING) | OH_SIM_IN (WAITING))
#define DIALING (OH_SIM_IN (DIALING) | OH_SIM_IN (ALERTING))
#define CONNECTED (OH_SIM_IN (ACTIVE) | OH_SIM_IN (HELD))
#define LIVE (RINGING | DIALING | CONNECTED)

struct _OhSimCalls {
  GObject parent_instance;
  const OhSimSettings *settings;
  GPtrArray *calls;
  guint last_cause;
  guint ring_timer;
};

/* What the rules are written in. Changes stay quiet until oh_sim_calls_commit(). */

OhSimCall *oh_sim_calls_add (OhSimCalls *self, OhDirection direction, OhCallState state,
                             const char *number, GError **error);
/* The newest voice call in one of @states that has @id, if that is not 0. */
OhSimCall *oh_sim_calls_pick (OhSimCalls *self, guint id, guint states);
guint oh_sim_calls_count (OhSimCalls *self, guint states);
void oh_sim_call_set_state (OhSimCall *call, OhCallState state);
void oh_sim_call_end (OhSimCall *call, guint cause, gboolean here);
/* Returns TRUE. */
gboolean oh_sim_calls_commit (OhSimCalls *self);

G_END_DECLS
