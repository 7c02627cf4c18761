/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/modems/oh-modem-link.h"
#include "core/oh-call-manager.h"

G_BEGIN_DECLS

/* The modems that we know of. Each is a line of the call manager, and is kept connected. */
#define OH_TYPE_MODEM_REGISTRY (oh_modem_registry_get_type ())
G_DECLARE_FINAL_TYPE (OhModemRegistry, oh_modem_registry, OH, MODEM_REGISTRY, GObject)

OhModemRegistry *oh_modem_registry_new (OhCallManager *manager);

/* Adds a modem, or changes the ports of the one with that name. Takes a reference to @spec. */
void oh_modem_registry_update (OhModemRegistry *self, OhModemSpec *spec);
void oh_modem_registry_remove (OhModemRegistry *self, const char *name);
/* Returns NULL if there is no such modem. */
OhModemLink *oh_modem_registry_find (OhModemRegistry *self, const char *name);

/* After a suspend: asks the connected modems for everything again, and tries the others at once. */
void oh_modem_registry_refresh (OhModemRegistry *self);

/* For a clean exit: closes the drivers and opens no more. Calls stay up, and lines stay in the call
 * manager. */
void oh_modem_registry_close_async (OhModemRegistry *self, GAsyncReadyCallback callback,
                                    gpointer user_data);
gboolean oh_modem_registry_close_finish (OhModemRegistry *self, GAsyncResult *result,
                                         GError **error);

G_END_DECLS
