/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/oh-binder.h"

G_BEGIN_DECLS

/* Serves org.offhook.InCall1. */
#define OH_TYPE_IN_CALL_API (oh_in_call_api_get_type ())
G_DECLARE_FINAL_TYPE (OhInCallApi, oh_in_call_api, OH, IN_CALL_API, GObject)

OhInCallApi *oh_in_call_api_new (const OhBridge *bridge, OhRegistry *registry, OhBinder *binder,
                                 OhSound *sound);

G_END_DECLS
