/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* Where clients find a port: a pty or a listening socket. It keeps its address while it is closed,
 * except for a pty with no link. */
typedef struct _OhSimEndpoint OhSimEndpoint;

/* Hands over the non-blocking descriptor of a new client, or of a new pty. */
typedef void (*OhSimClientFunc) (int fd, gpointer user_data);

/* The endpoint starts closed. For @spec, see oh_sim_port_new(). */
OhSimEndpoint *oh_sim_endpoint_new (const char *spec, OhSimClientFunc func, gpointer user_data,
                                    GError **error);
void oh_sim_endpoint_free (OhSimEndpoint *self);

gboolean oh_sim_endpoint_open (OhSimEndpoint *self, GError **error);
void oh_sim_endpoint_close (OhSimEndpoint *self);
const char *oh_sim_endpoint_get_address (OhSimEndpoint *self);
/* To be called when the client has sent something. */
void oh_sim_endpoint_touch (OhSimEndpoint *self);

G_END_DECLS
