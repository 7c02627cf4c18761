/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-private.h"

G_BEGIN_DECLS

/* Gives @number to the modem on the call's line, once, and succeeds when the modem lists the call.
 * On failure the modem does not have it, and what becomes of @call is up to the caller. */
void oh_dial_attempt_async (OhCall *call, const char *number, GAsyncReadyCallback callback,
                            gpointer user_data);
gboolean oh_dial_attempt_finish (OhCall *call, GAsyncResult *result, GError **error);

G_END_DECLS
