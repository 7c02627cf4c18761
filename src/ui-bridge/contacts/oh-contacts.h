/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "common/oh-config.h"
#include "ui-bridge/model/oh-telecom.h"

G_BEGIN_DECLS

/* The user's address books: those of Evolution Data Server, and folders of vCards. */
#define OH_TYPE_CONTACTS (oh_contacts_get_type ())
G_DECLARE_FINAL_TYPE (OhContacts, oh_contacts, OH, CONTACTS, GObject)

OhContacts *oh_contacts_new (GDBusConnection *session, OhTelecom *telecom, OhConfig *config);

/* Answers at once, but only for a number that a contact has with the very same digits. */
const char *oh_contacts_peek_name (OhContacts *self, const char *number);

/* Finds the number in any spelling of the country of @line, a path. The result is NULL for a
 * stranger. */
void oh_contacts_lookup_name (OhContacts *self, const char *number, const char *line,
                              GAsyncReadyCallback callback, gpointer user_data);
char *oh_contacts_lookup_name_finish (GAsyncResult *result);

/* Answers org.offhook.Contacts1.Lookup, in time. */
void oh_contacts_lookup_standing (OhContacts *self, const char *const *spellings,
                                  GAsyncReadyCallback callback, gpointer user_data);
const char *oh_contacts_lookup_standing_finish (GAsyncResult *result);

G_END_DECLS
