/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "common/oh-enums.h"

G_BEGIN_DECLS

/* One row of a modem's list of voice calls. Data sessions are no calls: drivers leave them out.
 * The struct may grow at its end, so allocate it with oh_call_info_new(). */
typedef struct {
  guint index; /* the modem's own, from 1 */
  OhDirection direction;
  OhCallState state; /* DIALING to HELD, or DISCONNECTED */
  gboolean multiparty;
  char *number; /* with a "+" if and only if it is international; NULL if not told */
  OhPresentation presentation;
  char *name; /* from the network, UTF-8; NULL if not told */
  OhPresentation name_presentation;
  char *called_number; /* which of our numbers was called; NULL if not told */
  gboolean emergency;
  gboolean local_ringback; /* the network plays no ringback tone */
  OhCause cause;           /* of a call that has ended, if the modem tells */
  char *reason;            /* the network's own words or code for @cause, or NULL */
} OhCallInfo;

OhCallInfo *oh_call_info_new (void);
OhCallInfo *oh_call_info_copy (const OhCallInfo *info);
void oh_call_info_free (OhCallInfo *info);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhCallInfo, oh_call_info_free)

/* An empty array that owns the OhCallInfo added to it. */
GPtrArray *oh_call_info_array_new (void);

/* Adds to @info what @newer tells of the other party, and forgets nothing. Text that is not valid
 * UTF-8 is repaired. Returns whether anything changed. */
gboolean oh_call_info_merge_party (OhCallInfo *info, const OhCallInfo *newer);

/* What a cause value of 3GPP TS 24.008, table 10.5.123, means to the user. */
OhCause oh_cause_from_3gpp (guint value);

G_END_DECLS
