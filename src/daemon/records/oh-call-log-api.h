/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-manager.h"
#include "oh-dbus.h"

G_BEGIN_DECLS

/* org.offhook.CallLog1. */
#define OH_TYPE_CALL_LOG_API (oh_call_log_api_get_type ())
G_DECLARE_FINAL_TYPE (OhCallLogApi, oh_call_log_api, OH, CALL_LOG_API, GObject)

OhCallLogApi *oh_call_log_api_new (OhCallLog *log, OhCallManager *manager,
                                   OhDBusObjectSkeleton *root);

G_END_DECLS
