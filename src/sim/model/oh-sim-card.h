/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "sim/model/oh-sim-modem.h"

G_BEGIN_DECLS

/* The SIM's secret codes. Their values and the tries left are settings: a locked SIM with no try
 * left for its PIN wants the PUK. @second chooses PIN2 and PUK2.
 *
 * Errors: INCORRECT_PASSWORD, which uses up a try; INVALID_ARGUMENT for a code that is not 4 to 8
 * digits; RESTRICTED if the code is blocked; INVALID_STATE; NO_SERVICE with no SIM. */

gboolean oh_sim_card_enter_pin (OhSimModem *modem, gboolean second, const char *pin,
                                GError **error);
gboolean oh_sim_card_unblock (OhSimModem *modem, gboolean second, const char *puk,
                              const char *new_pin, GError **error);
gboolean oh_sim_card_change_pin (OhSimModem *modem, gboolean second, const char *pin,
                                 const char *new_pin, GError **error);
gboolean oh_sim_card_enable_pin (OhSimModem *modem, gboolean enable, const char *pin,
                                 GError **error);

/* A SIM that was set to "locked" has its PIN enabled, whatever "pin-enabled" says. */
gboolean oh_sim_card_is_pin_enabled (const OhSimSettings *settings);

G_END_DECLS
