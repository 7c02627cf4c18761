/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/oh-registry.h"

G_BEGIN_DECLS

/* Hands a tel: link to the dialer or, if that fails, to the built-in UI. */
void oh_link_open (OhRegistry *registry, const char *uri, GAsyncReadyCallback callback,
                   gpointer user_data);
gboolean oh_link_open_finish (GAsyncResult *result, GError **error);

/* From now on, an emergency call that an app was not allowed to place opens the dialer too. */
void oh_link_offer_refused_calls (OhRegistry *registry, OhTelecom *telecom);

G_END_DECLS
