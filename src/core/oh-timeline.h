/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call.h"

G_BEGIN_DECLS

/* What happened when to each of the last 20 calls, hidden ones included. It holds no personal data,
 * so that it can go into a bug report. */
#define OH_TYPE_TIMELINE (oh_timeline_get_type ())
G_DECLARE_FINAL_TYPE (OhTimeline, oh_timeline, OH, TIMELINE, GObject)

OhTimeline *oh_timeline_new (void);

/* Notes whatever is new about @call. */
void oh_timeline_update (OhTimeline *self, OhCall *call);
/* Notes that the in-call service @service has taken the call. */
void oh_timeline_add_bind (OhTimeline *self, OhCall *call, const char *service);

/* A floating a(uxss) of call id, wall-clock time, event and detail; call by call, oldest first. */
GVariant *oh_timeline_to_variant (OhTimeline *self);

G_END_DECLS
