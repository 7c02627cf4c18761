/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gudev/gudev.h>

G_BEGIN_DECLS

/* A device node that ports.quirks or the owner's udev rule calls a modem's port. */
typedef struct {
  char *node;
  char *protocol; /* as a driver has registered it */
  int rank;       /* among the modem's ports of that protocol */
  gboolean ours;  /* as opposed to ModemManager's */

  /* Of the whole modem: */
  char *modem_path; /* in sysfs */
  char *name;       /* NULL unless the owner has chosen one */
  char *family;     /* or NULL */
  char *serial;     /* or NULL */
  guint n_ports;    /* that it has when all have come; 0 if not known */
} OhUdevPort;

/* Returns NULL if @device is no such port. Opens nothing. */
OhUdevPort *oh_udev_port_identify (GUdevDevice *device, GKeyFile *table);
void oh_udev_port_free (OhUdevPort *port);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhUdevPort, oh_udev_port_free)

/* Puts the port to prefer first. */
int oh_udev_port_compare (const OhUdevPort *a, const OhUdevPort *b);

G_END_DECLS
