/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-plan-runner.h"
#include "core/oh-routes.h"

G_BEGIN_DECLS

typedef struct {
  GTimeSpan per_line;
  GTimeSpan from_radio_off;
} OhEmergencyTimes;

/* Makes room for @call, which is in @set, and tries each modem in turn until the far end rings:
 * first the call's own line, if it has one. When a line that had taken the call fails, the call
 * ends and a new one follows. Finishes, with the call, when a modem first lists it. */
void oh_emergency_dial_async (OhCallSet *set, OhPlanRunner *runner, OhRoutes *routes,
                              const OhEmergencyTimes *times, OhCall *call,
                              GAsyncReadyCallback callback, gpointer user_data);
OhCall *oh_emergency_dial_finish (GAsyncResult *result, GError **error);

G_END_DECLS
