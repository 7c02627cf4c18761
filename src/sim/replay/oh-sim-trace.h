/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "sim/qmi/oh-sim-qmux.h"

G_BEGIN_DECLS

typedef enum {
  OH_SIM_STEP_REQUEST,
  OH_SIM_STEP_REPLY,
  OH_SIM_STEP_REPORT,
} OhSimStepKind;

/* One AT line or QMI message of a trace. */
typedef struct {
  OhSimStepKind kind;
  guint gap;          /* ms since the step before */
  char *key;          /* of a request: equal for requests that count as the same */
  gboolean action;    /* of a request: the user caused it */
  guint request;      /* of a reply: the index of its request */
  GString *text;      /* AT, with its framing */
  OhSimQmux *message; /* QMI */
} OhSimStep;

/* What "offhookctl trace" recorded, folded into one port. */
typedef struct {
  gboolean qmi;
  GPtrArray *steps;
} OhSimTrace;

OhSimTrace *oh_sim_trace_parse (const char *data, gsize length, GError **error);
OhSimTrace *oh_sim_trace_ref (OhSimTrace *self);
void oh_sim_trace_unref (OhSimTrace *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhSimTrace, oh_sim_trace_unref)

char *oh_sim_trace_get_qmi_key (const OhSimQmux *request);

G_END_DECLS
