/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-manager.h"
#include "oh-dbus.h"

G_BEGIN_DECLS

/* org.offhook.Line1 for @line. It follows the line for as long as it lives. */
OhDBusObjectSkeleton *oh_line_api_new (OhCallManager *manager, OhLine *line);

/* "/" for NULL. */
char *oh_line_api_path (const char *name);
/* Sets @line to NULL for "/". */
gboolean oh_line_api_resolve (OhCallManager *manager, const char *path, OhLine **line,
                              GError **error);

G_END_DECLS
