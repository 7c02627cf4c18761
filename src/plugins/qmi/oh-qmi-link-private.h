/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "plugins/qmi/oh-qmi-link.h"

G_BEGIN_DECLS

/* Shared by the link's two halves: its traffic, and its opening and closing. */
struct _OhQmiLink {
  GObject parent_instance;

  char *name; /* the modem's, for traces */
  char *key;  /* under which the client ids are noted */
  QmiDevice *device;
  OhQmiClients clients;
  guint16 transaction;
  GCancellable *closing;
  gboolean ready;    /* from a successful open until it is lost or closed */
  gboolean probing;  /* for whether the modem still serves us */
  gboolean disowned; /* the modem has said that it does not know one of our ids */
  GTask *opening;
  GTask *close_task; /* waits for @opening */
};

QmiService oh_qmi_service_to_wire (OhQmiService service);
void oh_qmi_link_watch_device (OhQmiLink *self);

G_END_DECLS
