/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

#include "ui-bridge/contacts/oh-contact.h"

G_BEGIN_DECLS

#define OH_EDS "org.gnome.evolution.dataserver"
#define OH_EDS_PATH "/org/gnome/evolution/dataserver"

/* A live copy of the names and numbers in one address book of Evolution Data Server.
 *
 * Signal "changed" (): the status did. */
#define OH_TYPE_EVOLUTION_BOOK (oh_evolution_book_get_type ())
G_DECLARE_FINAL_TYPE (OhEvolutionBook, oh_evolution_book, OH, EVOLUTION_BOOK, GObject)

OhEvolutionBook *oh_evolution_book_new (GDBusConnection *session, const char *uid);

/* Opens the book, unless it is open or being opened. */
void oh_evolution_book_refresh (OhEvolutionBook *self);
OhBookStatus oh_evolution_book_get_status (OhEvolutionBook *self);
const OhContact *oh_evolution_book_pick (OhEvolutionBook *self, const OhContact *best,
                                         const char *const *spellings);

G_END_DECLS
