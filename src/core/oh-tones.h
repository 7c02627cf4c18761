/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-private.h"

G_BEGIN_DECLS

/* Plays @tones on @call one at a time, after those already queued; "," waits for @pause. Holding or
 * ending the call fails all that is left. */
void oh_tones_play_async (OhCall *call, const char *tones, GTimeSpan pause,
                          GAsyncReadyCallback callback, gpointer user_data);
gboolean oh_tones_play_finish (OhCall *call, GAsyncResult *result, GError **error);

gboolean oh_tones_are_possible (OhCall *call);

G_END_DECLS
