/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-info.h"
#include "plugins/qmi/oh-qmi-reader.h"

G_BEGIN_DECLS

/* The two messages that list calls hold the same fields under different ids. */
typedef enum {
  OH_QMI_CALLS_REPLY,
  OH_QMI_CALLS_INDICATION,
} OhQmiCallsLayout;

/* Returns the voice calls, of OhCallInfo, or NULL if the list itself is damaged. Damage to a detail
 * costs only that detail. @previous is the last result, or NULL: a call that is being cleared keeps
 * its state from there until the modem tells why it ended. */
GPtrArray *oh_qmi_parse_calls (OhQmiReader fields, OhQmiCallsLayout layout,
                               const GPtrArray *previous, GError **error);

gboolean oh_qmi_indicates_clearing (OhQmiReader fields);

/* Whether the calls that have not ended are the same ones, in the same states. */
gboolean oh_qmi_calls_agree (const GPtrArray *a, const GPtrArray *b);

OhCause oh_qmi_end_reason_to_cause (guint reason);
/* As in "user-busy (146)". */
char *oh_qmi_end_reason_to_text (guint reason);

G_END_DECLS
