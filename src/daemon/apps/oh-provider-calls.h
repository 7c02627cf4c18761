/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-info.h"

G_BEGIN_DECLS

/* Reads the aa{sv} of org.offhook.Apps1.ReportCalls into an array of OhCallInfo. */
GPtrArray *oh_provider_calls_parse (GVariant *calls, GError **error);

G_END_DECLS
