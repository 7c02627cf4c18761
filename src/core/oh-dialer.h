/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-control.h"
#include "core/oh-redirector.h"
#include "core/oh-routes.h"

G_BEGIN_DECLS

/* The way of an outgoing call: parse, emergency?, restrictions, choose the line, make room, show as
 * connecting, redirect, dial. */
#define OH_TYPE_DIALER (oh_dialer_get_type ())
G_DECLARE_FINAL_TYPE (OhDialer, oh_dialer, OH, DIALER, GObject)

OhDialer *oh_dialer_new (OhConfig *config, OhCallSet *set, OhPlanRunner *runner,
                         OhCallControl *control, OhRoutes *routes, GTimeSpan pause);

void oh_dialer_set_redirector (OhDialer *self, OhRedirector *redirector);

/* Each takes over @task; read its result with oh_dialer_propagate(). */
void oh_dialer_dial (OhDialer *self, const OhDialRequest *request, GTask *task);
void oh_dialer_select_line (OhDialer *self, OhCall *call, OhLine *line, GTask *task);
gboolean oh_dialer_propagate (GTask *task, OhCall **call, char **message, GError **error);

G_END_DECLS
