/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Returns the dial string of a tel: URI (RFC 3966), without separators. */
char *oh_tel_uri_parse (const char *uri, gsize length, GError **error);

/* Whether the dial string is a full subscriber number and nothing else. Whatever the country, an
 * emergency number or a service code is not. */
gboolean oh_dial_string_is_ordinary (const char *number);

G_END_DECLS
