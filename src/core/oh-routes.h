/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "common/oh-config.h"
#include "core/oh-address.h"
#include "core/oh-line.h"
#include "core/store/oh-store.h"

G_BEGIN_DECLS

/* The lines, and what decides whether and where a number may be dialed.
 *
 * Signals:
 *   changed ()  of the default line
 */
#define OH_TYPE_ROUTES (oh_routes_get_type ())
G_DECLARE_FINAL_TYPE (OhRoutes, oh_routes, OH, ROUTES, GObject)

OhRoutes *oh_routes_new (OhConfig *config, OhStore *store);

void oh_routes_add_line (OhRoutes *self, OhLine *line);
void oh_routes_remove_line (OhRoutes *self, OhLine *line);
/* Of OhLine, in the order of their names. */
const GPtrArray *oh_routes_get_lines (OhRoutes *self);
OhLine *oh_routes_find_line (OhRoutes *self, const char *name);

/* Whether a modem went away so recently that it may be about to return. */
gboolean oh_routes_expects_modem (OhRoutes *self);

/* As oh_call_manager_get_region(). */
const char *oh_routes_get_region (OhRoutes *self, OhLine *line);
gboolean oh_routes_is_emergency (OhRoutes *self, const char *number);
/* Fails for a prohibited number, and for any in emergency-calls-only mode. */
gboolean oh_routes_check_allowed (OhRoutes *self, const char *number, OhLine *line, GError **error);

/* Sets @line to @asked, the only line able, the number's preferred one or the default, in that
 * order; or to NULL if the user must choose. */
gboolean oh_routes_choose_line (OhRoutes *self, const OhAddress *address, OhLine *asked,
                                OhLine **line, GError **error);

/* The name of the default line, which may be absent; or NULL. */
const char *oh_routes_get_default (OhRoutes *self);
/* Makes @line the preferred one for @number or, if that is NULL, the default. A NULL @line removes
 * the choice. Finish with oh_store_set_value_finish(). */
void oh_routes_prefer_async (OhRoutes *self, const char *number, OhLine *line,
                             GAsyncReadyCallback callback, gpointer user_data);

G_END_DECLS
