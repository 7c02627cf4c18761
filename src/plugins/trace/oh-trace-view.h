/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/modems/oh-modem-registry.h"

G_BEGIN_DECLS

/* The skeleton of org.offhook.Trace1, for the caller to export. Traces end when it is finalized. */
GDBusInterfaceSkeleton *oh_trace_view_new (OhCallManager *manager, OhModemRegistry *registry);

G_END_DECLS
