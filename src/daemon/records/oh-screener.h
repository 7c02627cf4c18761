/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/filters/oh-call-filter.h"

G_BEGIN_DECLS

/* The filter that asks org.offhook.Screener1 at one bus name. */
#define OH_TYPE_SCREENER (oh_screener_get_type ())
G_DECLARE_FINAL_TYPE (OhScreener, oh_screener, OH, SCREENER, GObject)

OhScreener *oh_screener_new (GDBusConnection *connection, const char *name);

G_END_DECLS
