/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib-object.h>

G_BEGIN_DECLS

typedef struct {
  char *protocol; /* "at", "qmi", "qmi-proxy", or a plugin's own */
  char *address;  /* a device node, or HOST:PORT */
} OhPort;

/* Where a modem is: what discovery or the command line hands to a driver. Filled in by whoever
 * creates it, and constant afterwards. The struct may grow at its end. */
typedef struct {
  char *name;       /* stable; letters, digits and "_" only, as it is part of object paths */
  GPtrArray *ports; /* of OhPort, the preferred one first: its protocol chooses the driver */
  char *family;     /* the quirks' name for this kind of modem; NULL to ask the modem */
  char *sysfs_path; /* NULL unless found through udev */
} OhModemSpec;

OhModemSpec *oh_modem_spec_new (const char *name);
void oh_modem_spec_add_port (OhModemSpec *spec, const char *protocol, const char *address);
OhModemSpec *oh_modem_spec_ref (OhModemSpec *spec);
void oh_modem_spec_unref (OhModemSpec *spec);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhModemSpec, oh_modem_spec_unref)

/* Parses NAME=PROTOCOL:ADDRESS. */
OhModemSpec *oh_modem_spec_parse (const char *text, GError **error);

G_END_DECLS
