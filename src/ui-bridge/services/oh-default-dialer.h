/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* The choice of dialer: an id in offhook/default-dialer of the XDG configuration directories. Both
 * functions wait for the disk. */

/* Returns an empty string if there is no choice. */
char *oh_default_dialer_load (void);
/* An empty @id removes the user's choice. */
gboolean oh_default_dialer_save (const char *id, GError **error);

G_END_DECLS
