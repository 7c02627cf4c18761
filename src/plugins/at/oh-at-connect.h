/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* Opens a serial device, if @address starts with "/", or else connects to HOST:PORT. */
void oh_at_connect_async (const char *address, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer user_data);
/* Returns a non-blocking descriptor, or -1. */
int oh_at_connect_finish (GAsyncResult *result, GError **error);

/* Closes @fd without waiting for the modem to take what is still unsent. */
void oh_at_disconnect (int fd);

G_END_DECLS
