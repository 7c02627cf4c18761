/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Where drivers tell what passes between them and their modems, for traces. */

typedef enum {
  OH_TRAFFIC_SENT,
  OH_TRAFFIC_RECEIVED,
} OhTrafficDirection;

/* @modem is the name in the OhModemSpec, and @port an index into its ports. For AT, @data is what
 * was written or read, in any pieces; for QMI, one whole QMUX message. Personal data is replaced
 * further on, not by the driver. Does nothing unless somebody is watching. */
void oh_traffic_report (const char *modem, guint port, OhTrafficDirection direction,
                        gconstpointer data, gsize length);

typedef void (*OhTrafficFunc) (guint port, OhTrafficDirection direction, const guint8 *data,
                               gsize length, gpointer user_data);

/* Returns FALSE if @modem is being watched already. */
gboolean oh_traffic_watch (const char *modem, OhTrafficFunc func, gpointer user_data);
void oh_traffic_unwatch (const char *modem);

G_END_DECLS
