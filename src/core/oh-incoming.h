/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/filters/oh-filter-pipeline.h"
#include "core/oh-emergency-period.h"
#include "core/oh-plan-runner.h"
#include "core/oh-routes.h"

G_BEGIN_DECLS

/* Decides on each call that a line lists and that was not dialed here: asks the filters, and then
 * shows, hides or declines it. */
#define OH_TYPE_INCOMING (oh_incoming_get_type ())
G_DECLARE_FINAL_TYPE (OhIncoming, oh_incoming, OH, INCOMING, GObject)

OhIncoming *oh_incoming_new (OhCallSet *set, OhPlanRunner *runner, OhFilterPipeline *filters,
                             OhRoutes *routes, OhEmergencyPeriod *period);

OhCaller *oh_incoming_describe_caller (OhIncoming *self, OhLine *line, const char *number,
                                       OhPresentation presentation);

G_END_DECLS
