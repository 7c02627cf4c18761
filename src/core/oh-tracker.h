/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-driver.h"

G_BEGIN_DECLS

/* Keeps a copy of one modem's call list, from its reports and by asking. The modem's list is the
 * truth: a failed query removes no call, and a reply that a report has overtaken does not count.
 *
 * A ringing call's presentation is UNKNOWN for as long as it is worth waiting for its number.
 *
 * Signals:
 *   updated (const GPtrArray *ended)  after each list, report or failed query. @ended holds the
 *       OhCallInfo of the calls that have gone; one with index 0 is a cause that fits none of them.
 */
#define OH_TYPE_TRACKER (oh_tracker_get_type ())
G_DECLARE_FINAL_TYPE (OhTracker, oh_tracker, OH, TRACKER, GObject)

OhTracker *oh_tracker_new (void);

/* With NULL, the calls stay as they are. */
void oh_tracker_set_driver (OhTracker *self, OhDriver *driver);
/* Ends every call, for a modem that is gone. */
void oh_tracker_clear (OhTracker *self);

/* Asks for the list. */
void oh_tracker_refresh (OhTracker *self);
/* Asks now, and again at growing intervals for a few seconds or until the list changes. */
void oh_tracker_expect_change (OhTracker *self, gboolean urgent);

const GPtrArray *oh_tracker_get_calls (OhTracker *self);
/* When the query behind the present list was sent, on the monotonic clock; 0 if the driver has yet
 * to give a list. */
gint64 oh_tracker_get_list_time (OhTracker *self);
/* The modem has rung for a call that it has not listed yet. */
gboolean oh_tracker_awaits_call (OhTracker *self);

G_END_DECLS
