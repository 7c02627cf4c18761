/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "sim/model/oh-sim-modem.h"

G_BEGIN_DECLS

/* Forwarding, barring and call waiting in the network. The subscription is for voice only. Their
 * state is in the settings, to be read once oh_sim_supplements_check() has passed. */

/* The numbers are those of +CCFC. */
typedef enum {
  OH_SIM_FORWARD_ALWAYS,
  OH_SIM_FORWARD_BUSY,
  OH_SIM_FORWARD_NO_REPLY,
  OH_SIM_FORWARD_UNREACHABLE,
  OH_SIM_FORWARD_ALL, /* this and the next cannot be queried */
  OH_SIM_FORWARD_CONDITIONAL,
} OhSimForward;

typedef enum {
  OH_SIM_SS_DEACTIVATE = 0,
  OH_SIM_SS_ACTIVATE = 1,
  OH_SIM_SS_REGISTER = 3,
  OH_SIM_SS_ERASE = 4,
} OhSimSsAction;

typedef enum {
  OH_SIM_BAR_OUTGOING,
  OH_SIM_BAR_INTERNATIONAL,
  OH_SIM_BAR_INTERNATIONAL_EXCEPT_HOME,
  OH_SIM_BAR_INCOMING,
  OH_SIM_BAR_INCOMING_ROAMING,
  OH_SIM_BAR_ALL, /* this and the next two can only be lifted */
  OH_SIM_BAR_ALL_OUTGOING,
  OH_SIM_BAR_ALL_INCOMING,
} OhSimBarring;

/* Fails with NO_SERVICE if the network cannot be asked. The functions below check this too. */
gboolean oh_sim_supplements_check (OhSimModem *modem, GError **error);

/* @number and @seconds, which is 0 to keep the time, count only to register. */
gboolean oh_sim_supplements_forward (OhSimModem *modem, OhSimForward reason, OhSimSsAction action,
                                     const char *number, guint seconds, GError **error);
gboolean oh_sim_supplements_bar (OhSimModem *modem, OhSimBarring barring, gboolean enable,
                                 const char *password, GError **error);
gboolean oh_sim_supplements_is_barred (OhSimModem *modem, OhSimBarring barring);
gboolean oh_sim_supplements_change_password (OhSimModem *modem, const char *password,
                                             const char *new_password, GError **error);
gboolean oh_sim_supplements_set_waiting (OhSimModem *modem, gboolean enable, GError **error);

G_END_DECLS
