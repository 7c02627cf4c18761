/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* The services that we use, in the order in which their client ids are taken.
 *
 * A modem has few ids, and nothing frees them when their holder dies or loses the proxy. So we note
 * ours, and give them back at the next opportunity. By then the modem may have restarted and handed
 * the same numbers to ModemManager, which must keep them. The phonebook service settles that, since
 * ModemManager has no use for it: if the modem still knows our id there, the others are ours too.
 */
typedef enum {
  OH_QMI_PBM,
  OH_QMI_VOICE,
  OH_QMI_DMS,
  OH_QMI_NAS,
  OH_QMI_UIM,
  OH_QMI_N_SERVICES,
} OhQmiService;

#define OH_QMI_WITNESS OH_QMI_PBM

typedef struct {
  guint8 ids[OH_QMI_N_SERVICES]; /* 0 for none */
} OhQmiClients;

/* The note for the modem that @key names. It is kept in memory and, for the sake of the next
 * daemon, in the runtime directory. */
OhQmiClients oh_qmi_clients_recall (const char *key);
void oh_qmi_clients_note (const char *key, const OhQmiClients *clients);

G_END_DECLS
