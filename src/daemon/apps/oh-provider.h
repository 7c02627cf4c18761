/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-driver.h"

G_BEGIN_DECLS

/* A driver whose modem is an app with org.offhook.Provider1. It needs no opening or closing. */
#define OH_TYPE_PROVIDER (oh_provider_get_type ())
G_DECLARE_FINAL_TYPE (OhProvider, oh_provider, OH, PROVIDER, OhDriver)

OhProvider *oh_provider_new (GDBusConnection *connection, const char *owner, const char *path,
                             const char *label);

/* The app's whole list, of OhCallInfo. */
void oh_provider_set_calls (OhProvider *self, const GPtrArray *calls);

G_END_DECLS
