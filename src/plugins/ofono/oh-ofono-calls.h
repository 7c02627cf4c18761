/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "plugins/ofono/oh-ofono-call.h"

G_BEGIN_DECLS

/* org.ofono.VoiceCallManager: the list of a line's calls.
 *
 * Signals:
 *   call-ending ()  between a call's DisconnectReason and its last state
 */
#define OH_TYPE_OFONO_CALLS (oh_ofono_calls_get_type ())
G_DECLARE_FINAL_TYPE (OhOfonoCalls, oh_ofono_calls, OH, OFONO_CALLS, OhOfonoView)

/* Of OhOfonoCall, in the order of their paths. */
const GPtrArray *oh_ofono_calls_get_all (OhOfonoCalls *self);
/* The first call in @state, or NULL. */
OhOfonoCall *oh_ofono_calls_find (OhOfonoCalls *self, OhCallState state);

/* Signals all that has changed, in oFono's order. The end of each batch of changes does so too. */
void oh_ofono_calls_sync (OhOfonoCalls *self);

/* Dials, and answers @invocation with the call's path before announcing the call. Returns TRUE. */
gboolean oh_ofono_calls_dial (OhOfonoCalls *self, GDBusMethodInvocation *invocation,
                              const char *number, OhCallerId caller_id);

G_END_DECLS
