/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

#include "ui-bridge/contacts/oh-contact.h"

G_BEGIN_DECLS

/* All address books of Evolution Data Server. This speaks its D-Bus protocol, because its client
 * libraries would take more memory than the whole bridge.
 *
 * Signal "changed" (): the status may have. */
#define OH_TYPE_EVOLUTION (oh_evolution_get_type ())
G_DECLARE_FINAL_TYPE (OhEvolution, oh_evolution, OH, EVOLUTION, GObject)

OhEvolution *oh_evolution_new (GDBusConnection *session);

/* Opens whatever is not open: there is no timer for that. */
void oh_evolution_refresh (OhEvolution *self);
OhBookStatus oh_evolution_get_status (OhEvolution *self);
const OhContact *oh_evolution_pick (OhEvolution *self, const OhContact *best,
                                    const char *const *spellings);

G_END_DECLS
