/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-redirector.h"

G_BEGIN_DECLS

/* An OhRedirector that asks an app through org.offhook.Redirector1. */
#define OH_TYPE_BUS_REDIRECTOR (oh_bus_redirector_get_type ())
G_DECLARE_FINAL_TYPE (OhBusRedirector, oh_bus_redirector, OH, BUS_REDIRECTOR, GObject)

OhRedirector *oh_bus_redirector_new (GDBusConnection *connection, const char *owner,
                                     const char *path);

G_END_DECLS
