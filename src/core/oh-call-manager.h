/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "common/oh-config.h"
#include "core/filters/oh-filter-pipeline.h"
#include "core/oh-emergency-period.h"
#include "core/oh-redirector.h"
#include "core/oh-request.h"
#include "core/oh-routes.h"
#include "core/oh-timeline.h"
#include "core/store/oh-call-log.h"

G_BEGIN_DECLS

/* All lines and calls, and the one way to act on them. The D-Bus APIs are views of this object.
 *
 * Signals:
 *   line-added (OhLine), line-removed (OhLine)  a line's calls are removed before it is
 *   call-added (OhCall)    once the filters have let it; an outgoing one before the modem lists it
 *   call-changed (OhCall)  of an added call; those of one list come in the order of their index
 *   call-removed (OhCall)  after a last call-changed to DISCONNECTED
 *   changed ()             after each batch of the above, and when a getter's result changes
 */
#define OH_TYPE_CALL_MANAGER (oh_call_manager_get_type ())
G_DECLARE_FINAL_TYPE (OhCallManager, oh_call_manager, OH, CALL_MANAGER, GObject)

OhCallManager *oh_call_manager_new (OhConfig *config, OhStore *store, OhCallLog *log,
                                    OhFilterPipeline *filters);

void oh_call_manager_add_line (OhCallManager *self, OhLine *line);
void oh_call_manager_remove_line (OhCallManager *self, OhLine *line);
/* Of OhLine, in the order of their names. */
const GPtrArray *oh_call_manager_get_lines (OhCallManager *self);
OhLine *oh_call_manager_find_line (OhCallManager *self, const char *name);

/* The added calls on @line, or on all if it is NULL, oldest first. */
GPtrArray *oh_call_manager_dup_calls (OhCallManager *self, OhLine *line);
/* Whether any call exists, hidden ones included: the phone must not sleep. */
gboolean oh_call_manager_is_busy (OhCallManager *self);

/* The home country of @line, or of the first line that has one if @line is NULL; or NULL. */
const char *oh_call_manager_get_region (OhCallManager *self, OhLine *line);
/* Whether dialing @address would place an emergency call. */
gboolean oh_call_manager_is_emergency (OhCallManager *self, const char *address);
/* What the filters would be asked if @number called now. @line and @number may be NULL. */
OhCaller *oh_call_manager_describe_caller (OhCallManager *self, OhLine *line, const char *number,
                                           OhPresentation presentation);

/* Requests run one after another, and each is checked against the calls as they are when its turn
 * comes: OH_ERROR_INVALID_STATE or OH_ERROR_NO_ROOM if they do not allow it. Hang-ups do not wait
 * for their turn. */
void oh_call_manager_request_async (OhCallManager *self, const OhRequest *request,
                                    GAsyncReadyCallback callback, gpointer user_data);
gboolean oh_call_manager_request_finish (OhCallManager *self, GAsyncResult *result, GError **error);

/* Finishes when the modem lists the call, or when the call waits in SELECT_LINE. To cancel, hang up
 * the call or its line. */
void oh_call_manager_dial_async (OhCallManager *self, const OhDialRequest *request,
                                 GAsyncReadyCallback callback, gpointer user_data);
OhCall *oh_call_manager_dial_finish (OhCallManager *self, GAsyncResult *result, GError **error);
/* Where the address may have been a code that places no call: then @call is NULL, and @message is
 * its outcome for the user, or NULL. */
gboolean oh_call_manager_dial_finish_full (OhCallManager *self, GAsyncResult *result, OhCall **call,
                                           char **message, GError **error);
/* Goes on with a call in SELECT_LINE. Finish with oh_call_manager_dial_finish(). */
void oh_call_manager_select_line_async (OhCallManager *self, OhCall *call, OhLine *line,
                                        GAsyncReadyCallback callback, gpointer user_data);

/* Whether @action, or an ordinary dial, could succeed now. */
gboolean oh_call_manager_can (OhCallManager *self, OhCall *call, OhAction action);
gboolean oh_call_manager_can_add_call (OhCallManager *self);

/* NULL for none. */
void oh_call_manager_set_redirector (OhCallManager *self, OhRedirector *redirector);
OhRoutes *oh_call_manager_get_routes (OhCallManager *self);
OhEmergencyPeriod *oh_call_manager_get_emergency_period (OhCallManager *self);
OhTimeline *oh_call_manager_get_timeline (OhCallManager *self);

/* Before the daemon exits: leaves the calls up, and their log entries open for the next run. */
void oh_call_manager_stop (OhCallManager *self);

G_END_DECLS
