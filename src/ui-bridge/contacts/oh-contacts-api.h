/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/oh-bridge.h"

G_BEGIN_DECLS

/* Serves org.offhook.Contacts1 to the daemon, and to nobody else on the system bus. */
#define OH_TYPE_CONTACTS_API (oh_contacts_api_get_type ())
G_DECLARE_FINAL_TYPE (OhContactsApi, oh_contacts_api, OH, CONTACTS_API, GObject)

OhContactsApi *oh_contacts_api_new (const OhBridge *bridge);

G_END_DECLS
