/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/services/oh-service-driver.h"
#include "plugins/qmi/oh-qmi-reader.h"

G_BEGIN_DECLS

/* Parsers for everything but calls. They take any bytes. Those that return FALSE have changed
 * nothing. */

typedef struct {
  OhSimState state;
  OhSimCode required;
  gboolean usim;          /* else its files are laid out as on a SIM of the second generation */
  gboolean universal_pin; /* in place of the application's own */
  gboolean pin_enabled;
  int retries[OH_SIM_CODE_PUK2 + 1]; /* -1 while unknown */
} OhQmiCard;

/* Takes the value of the card status field. */
gboolean oh_qmi_parse_card (OhQmiReader value, OhQmiCard *card);

/* Takes the contents of EF_IMSI. */
char *oh_qmi_parse_imsi (OhQmiReader contents);

/* Updates the registration and what describes the network. An indication may leave out what has not
 * changed. */
gboolean oh_qmi_parse_serving_system (OhQmiReader fields, gboolean indication,
                                      OhModemStatus *status, OhServiceStatus *details);

/* Per cent, or -1. */
int oh_qmi_parse_strength (OhQmiReader fields);

/* The SIM's and the network's, each once. */
GStrv oh_qmi_parse_emergency_numbers (OhQmiReader fields, gboolean indication);

/* Takes the values of the two fields that may hold the text; either may be absent. */
char *oh_qmi_parse_ussd (OhQmiReader coded, OhQmiReader utf16);

/* Takes the reply to a query for @service. Returns NULL if it is damaged. */
OhSsResult *oh_qmi_parse_supplement (OhQmiReader fields, OhSs service);

G_END_DECLS
