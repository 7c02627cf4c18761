/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-manager.h"
#include "oh-dbus.h"

G_BEGIN_DECLS

/* org.offhook.Call1 for @call. It follows the call for as long as it lives. */
OhDBusObjectSkeleton *oh_call_api_new (OhCallManager *manager, OhCall *call);

/* "/" for NULL. */
char *oh_call_api_path (OhCall *call);

/* A callback for oh_call_manager_request_async() whose user data is the invocation to answer. */
void oh_call_api_reply_when_done (GObject *manager, GAsyncResult *result, gpointer invocation);

G_END_DECLS
