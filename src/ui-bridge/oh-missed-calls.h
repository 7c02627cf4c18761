/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/oh-registry.h"

G_BEGIN_DECLS

/* One notification for the unread calls in the daemon's log. */
#define OH_TYPE_MISSED_CALLS (oh_missed_calls_get_type ())
G_DECLARE_FINAL_TYPE (OhMissedCalls, oh_missed_calls, OH, MISSED_CALLS, GObject)

OhMissedCalls *oh_missed_calls_new (const OhBridge *bridge, OhRegistry *registry);

G_END_DECLS
