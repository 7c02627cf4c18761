/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "sim/model/oh-sim-calls.h"

G_BEGIN_DECLS

/* A modem with its SIM and network, in no protocol. Any number of front ends share one. The signal
 * "changed" has the key of a setting as its detail. "changed::registration" comes whenever the
 * result of oh_sim_settings_get_registration() changes. "ussd" (guint OhSimUssdStatus, const char
 * *) brings what the network says. */
#define OH_TYPE_SIM_MODEM (oh_sim_modem_get_type ())
G_DECLARE_FINAL_TYPE (OhSimModem, oh_sim_modem, OH, SIM_MODEM, GObject)

OhSimModem *oh_sim_modem_new (void);
OhSimCalls *oh_sim_modem_get_calls (OhSimModem *self);
const OhSimSettings *oh_sim_modem_get_settings (OhSimModem *self);

/* As in oh_sim_modem_set (modem, "radio", "off", NULL). */
gboolean oh_sim_modem_set (OhSimModem *self, const char *key, const char *value, GError **error);
gboolean oh_sim_modem_set_number (OhSimModem *self, const char *key, guint value, GError **error);

G_END_DECLS
