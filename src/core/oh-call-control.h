/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-plan-runner.h"
#include "core/oh-request.h"

G_BEGIN_DECLS

/* Carries out an OhRequest, as a goal for the plan runner, a hang-up or tones. */
#define OH_TYPE_CALL_CONTROL (oh_call_control_get_type ())
G_DECLARE_FINAL_TYPE (OhCallControl, oh_call_control, OH, CALL_CONTROL, GObject)

OhCallControl *oh_call_control_new (OhCallSet *set, OhPlanRunner *runner, GTimeSpan pause);

/* Takes over @task, and returns a boolean in it. */
void oh_call_control_request (OhCallControl *self, const OhRequest *request, GTask *task);
gboolean oh_call_control_can (OhCallControl *self, OhCall *call, OhAction action);

/* Reads @digits as one of the codes 0, 1, 1X, 2, 2X, 3 and 4 of 3GPP TS 22.030, 6.5.5. Returns
 * FALSE if it is none, or if there is no call to control. */
gboolean oh_call_control_parse_code (OhCallControl *self, const char *digits, OhRequest *request);

G_END_DECLS
