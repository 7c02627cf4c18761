/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/oh-bridge.h"

G_BEGIN_DECLS

/* The notification of one call, with its buttons. */
#define OH_TYPE_CALL_NOTICE (oh_call_notice_get_type ())
G_DECLARE_FINAL_TYPE (OhCallNotice, oh_call_notice, OH, CALL_NOTICE, GObject)

OhCallNotice *oh_call_notice_new (const OhBridge *bridge);
void oh_call_notice_show (OhCallNotice *self, OhUiCall *call);

/* Withdraws the notification, and releases the object. */
void oh_call_notice_destroy (OhCallNotice *self);

G_END_DECLS
