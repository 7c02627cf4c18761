/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "common/oh-config.h"
#include "ui-bridge/model/oh-calls.h"

G_BEGIN_DECLS

/* Declines a call with a text message, which ModemManager sends. */
#define OH_TYPE_REPLIES (oh_replies_get_type ())
G_DECLARE_FINAL_TYPE (OhReplies, oh_replies, OH, REPLIES, GObject)

OhReplies *oh_replies_new (GDBusConnection *system, OhTelecom *telecom, OhCalls *calls,
                           OhConfig *config);

const char *const *oh_replies_get_presets (OhReplies *self);
gboolean oh_replies_can_send (OhReplies *self, const OhUiCall *call);

void oh_replies_decline (OhReplies *self, OhUiCall *call, const char *text,
                         GAsyncReadyCallback callback, gpointer user_data);
gboolean oh_replies_decline_finish (GAsyncResult *result, GError **error);

G_END_DECLS
