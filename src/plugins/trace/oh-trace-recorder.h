/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/modems/oh-modem-link.h"
#include "core/oh-call-manager.h"

G_BEGIN_DECLS

/* Writes one modem's trace into a pipe, without ever waiting for the reader.
 *
 * Signals:
 *   finished ()  the pipe has closed; from the main loop
 */
#define OH_TYPE_TRACE_RECORDER (oh_trace_recorder_get_type ())
G_DECLARE_FINAL_TYPE (OhTraceRecorder, oh_trace_recorder, OH, TRACE_RECORDER, GObject)

/* Reconnects @link. Sets @reader to the other end of the pipe, which the caller must close. */
OhTraceRecorder *oh_trace_recorder_new (OhCallManager *manager, OhModemLink *link, int *reader,
                                        GError **error);

G_END_DECLS
