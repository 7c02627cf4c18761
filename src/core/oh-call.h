/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-line.h"

G_BEGIN_DECLS

/* A call as the views see it. Only the call manager changes it.
 *
 * Signals:
 *   changed ()  of anything that a getter below returns
 */
#define OH_TYPE_CALL (oh_call_get_type ())
G_DECLARE_FINAL_TYPE (OhCall, oh_call, OH, CALL, GObject)

/* Counts up from 1 for as long as the daemon runs. */
guint oh_call_get_id (OhCall *self);
/* Names the call in the log, and stays the same when a restarted daemon adopts the call. */
const char *oh_call_get_uuid (OhCall *self);
/* NULL until a line is chosen. */
OhLine *oh_call_get_line (OhCall *self);
OhCallState oh_call_get_state (OhCall *self);
/* The modem's view. Its index is 0 until the modem lists the call, its state is never
 * DISCONNECTING, and its cause is set once the call has ended. Its presentation is never UNKNOWN.
 * For a call dialed here, its number is the one that the user dialed. */
const OhCallInfo *oh_call_get_info (OhCall *self);
/* An incoming call that must make no sound. FALSE once it is answered. */
gboolean oh_call_is_silenced (OhCall *self);
/* Wall-clock times in microseconds; the second is 0 until the call is answered. */
gint64 oh_call_get_start_time (OhCall *self);
gint64 oh_call_get_connect_time (OhCall *self);
/* Whether the call was dialed with a wish for the loudspeaker. */
gboolean oh_call_wants_speaker (OhCall *self);
/* The post-dial digits that wait for the user's go-ahead, or NULL. */
const char *oh_call_get_post_dial_wait (OhCall *self);

G_END_DECLS
