/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-set.h"

G_BEGIN_DECLS

/* Ends @call, whatever its state, and keeps trying for as long as the modem lists it. @reason is a
 * static string for the log, or NULL. With @urgent, an emergency call is waiting for this. */
void oh_hang_up (OhCall *call, OhCause cause, const char *reason, gboolean urgent);

/* Hangs up @calls (of OhCall) for the user. Finishes when all have gone or, with @early, when the
 * modem has accepted the commands. After a failure the attempts still go on. */
void oh_hang_up_async (OhCallSet *set, GPtrArray *calls, gboolean early,
                       GAsyncReadyCallback callback, gpointer user_data);
gboolean oh_hang_up_finish (OhCallSet *set, GAsyncResult *result, GError **error);

G_END_DECLS
