/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Returns a name such as "quectel_3fa2" that is the same after a replug or a reboot. It follows the
 * USB @serial number if that tells one modem from another, else the socket at @sysfs_path.
 * @family and @serial may be NULL. */
char *oh_modem_name_derive (const char *family, const char *serial, const char *sysfs_path);

/* Returns @text with "_" for whatever cannot stand in an object path. */
char *oh_modem_name_make_valid (const char *text);

G_END_DECLS
