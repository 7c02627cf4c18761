/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-info.h"

G_BEGIN_DECLS

/* The arithmetic of a modem's call list: no I/O and no clock. @calls and @ended come from
 * oh_call_info_array_new(). @calls is kept in the order of the index, and a call that leaves it
 * moves to @ended. Functions that change @calls return whether they did. */

OhCallInfo *oh_call_list_find (const GPtrArray *calls, guint index);
OhCallInfo *oh_call_list_find_ringing (const GPtrArray *calls);

/* Makes @calls agree with the modem's whole list. */
gboolean oh_call_list_apply (GPtrArray *calls, const GPtrArray *rows, GPtrArray *ended);
/* Likewise with what the modem says of one call. */
gboolean oh_call_list_apply_row (GPtrArray *calls, const OhCallInfo *row, GPtrArray *ended);

/* Whether both numbers are known and cannot be two spellings of one. */
gboolean oh_numbers_conflict (const char *a, const char *b);

G_END_DECLS
