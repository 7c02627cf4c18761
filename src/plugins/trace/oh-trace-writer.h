/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/modems/oh-traffic.h"
#include "core/oh-driver.h"

G_BEGIN_DECLS

/* Turns what happens to one modem into the text of a trace, with no personal data in it. Does no
 * I/O. Each function appends to the string @out; @time is since the start of the trace. */
typedef struct _OhTraceWriter OhTraceWriter;

OhTraceWriter *oh_trace_writer_new (const OhModemSpec *spec, GString *out);
void oh_trace_writer_free (OhTraceWriter *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhTraceWriter, oh_trace_writer_free)

/* Whether we know enough of @protocol to find the personal data in it. */
gboolean oh_trace_writer_supports (const char *protocol);

/* For @setting_up, see oh_at_mask_command(). */
void oh_trace_writer_add_traffic (OhTraceWriter *self, GTimeSpan time, guint port,
                                  OhTrafficDirection direction, const guint8 *data, gsize length,
                                  gboolean setting_up);
void oh_trace_writer_add_operation (OhTraceWriter *self, GTimeSpan time, const OhOp *op);
void oh_trace_writer_add_call (OhTraceWriter *self, GTimeSpan time, const OhCallInfo *call);

G_END_DECLS
