/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/filters/oh-contact-source.h"

G_BEGIN_DECLS

/* Asks org.offhook.Contacts1 on the connection that registered last.
 *
 * Signals:
 *   changed ()  of the registered connections
 */
#define OH_TYPE_BUS_CONTACTS (oh_bus_contacts_get_type ())
G_DECLARE_FINAL_TYPE (OhBusContacts, oh_bus_contacts, OH, BUS_CONTACTS, GObject)

OhBusContacts *oh_bus_contacts_new (GDBusConnection *connection);

/* @name is a unique name. */
gboolean oh_bus_contacts_register (OhBusContacts *self, const char *name, GError **error);
void oh_bus_contacts_unregister (OhBusContacts *self, const char *name);
gboolean oh_bus_contacts_is_available (OhBusContacts *self);

/* What an address book might hold for @number; nothing if that is not a number. */
GStrv oh_bus_contacts_spell (const char *number, const char *region);

G_END_DECLS
