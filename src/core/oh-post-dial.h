/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-private.h"

G_BEGIN_DECLS

/* Sends the call's post-dial digits once it is answered. "," waits for @pause and ";" for the user.
 * Holding or ending the call drops what is left. */
void oh_post_dial_arm (OhCall *call, GTimeSpan pause);

/* Sends or drops the digits that wait for the user. */
gboolean oh_post_dial_continue (OhCall *call, gboolean proceed, GError **error);

G_END_DECLS
