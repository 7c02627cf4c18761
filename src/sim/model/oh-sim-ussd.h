/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "sim/model/oh-sim-modem.h"

G_BEGIN_DECLS

/* The numbers are those of +CUSD. */
typedef enum {
  OH_SIM_USSD_DONE,
  OH_SIM_USSD_QUESTION,
  OH_SIM_USSD_TERMINATED,
  OH_SIM_USSD_ANSWERED_ELSEWHERE,
  OH_SIM_USSD_NOT_SUPPORTED,
  OH_SIM_USSD_TIMED_OUT,
} OhSimUssdStatus;

/* The phone starts a session, or answers the network's question if the setting "ussd-open" is on.
 * Unless "ussd-manual" is on, the modem's signal "ussd" brings the reply before this returns. */
gboolean oh_sim_ussd_send (OhSimModem *modem, const char *text, GError **error);
void oh_sim_ussd_cancel (OhSimModem *modem);

/* The network speaks, in a session or unasked. @text may be empty. */
gboolean oh_sim_ussd_notify (OhSimModem *modem, OhSimUssdStatus status, const char *text,
                             GError **error);

G_END_DECLS
