/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/contacts/oh-contacts.h"
#include "ui-bridge/model/oh-telecom.h"
#include "ui-bridge/model/oh-ui-call.h"

G_BEGIN_DECLS

/* The daemon's calls as UIs see them: with contacts' names, with a parent for each conference, and
 * unbroken by a restart of the daemon.
 *
 * Signal "changed" (): the list or can-add-call did. */
#define OH_TYPE_CALLS (oh_calls_get_type ())
G_DECLARE_FINAL_TYPE (OhCalls, oh_calls, OH, CALLS, GObject)

OhCalls *oh_calls_new (OhTelecom *telecom, OhContacts *contacts);

/* OhUiCalls, oldest first, then the conferences. A change replaces the array, so a reference to it
 * is a snapshot. */
GPtrArray *oh_calls_get_list (OhCalls *self);
gboolean oh_calls_get_can_add_call (OhCalls *self);
gboolean oh_calls_has_emergency (OhCalls *self);

/* Calls a method of org.offhook.Call1 on the call or conference @uuid. @callback may be NULL. */
void oh_calls_invoke (OhCalls *self, const char *uuid, const char *method, GVariant *parameters,
                      GAsyncReadyCallback callback, gpointer user_data);
gboolean oh_calls_invoke_finish (GAsyncResult *result, GError **error);

G_END_DECLS
