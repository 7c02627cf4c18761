/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/contacts/oh-contact.h"

G_BEGIN_DECLS

/* Returns an OhContact for each card with a number, in vCard 2.1, 3.0 or 4.0. Skips what it cannot
 * read. */
GPtrArray *oh_vcard_parse (const char *data, gsize length);

G_END_DECLS
