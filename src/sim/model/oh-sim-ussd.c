/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A small USSD service. Its texts are the network's, so they are not translated. */

#include "sim/model/oh-sim-ussd.h"

#include "sim/model/oh-sim-supplements.h"

#define BALANCE "Your balance is 12.34"

gboolean
oh_sim_ussd_notify (OhSimModem *modem, OhSimUssdStatus status, const char *text, GError **error)
{
  if (!oh_sim_supplements_check (modem, error))
    return FALSE;
  oh_sim_modem_set (modem, "ussd-open", status == OH_SIM_USSD_QUESTION ? "on" : "off", NULL);
  g_signal_emit_by_name (modem, "ussd", status, text);
  return TRUE;
}

gboolean
oh_sim_ussd_send (OhSimModem *modem, const char *text, GError **error)
{
  static const struct {
    gboolean in_session;
    const char *request; /* NULL for any */
    OhSimUssdStatus status;
    const char *reply;
  } service[] = {
    { FALSE, "*100#", OH_SIM_USSD_DONE, BALANCE },
    { FALSE, "*101#", OH_SIM_USSD_QUESTION, "1 Balance\n2 Help" },
    { FALSE, "*102#", OH_SIM_USSD_DONE, "Баланс: 12,34 ₽" },
    { FALSE, NULL, OH_SIM_USSD_NOT_SUPPORTED, "" },
    { TRUE, "1", OH_SIM_USSD_DONE, BALANCE },
    { TRUE, "2", OH_SIM_USSD_QUESTION, "Send 1 for your balance" },
    { TRUE, NULL, OH_SIM_USSD_DONE, "Thank you" },
  };
  const OhSimSettings *settings = oh_sim_modem_get_settings (modem);
  gsize i = 0;

  if (!oh_sim_supplements_check (modem, error) ||
      !oh_sim_modem_set (modem, "ussd-request", text, error))
    return FALSE;
  if (settings->ussd_manual)
    return oh_sim_modem_set (modem, "ussd-open", "on", error);

  while (service[i].in_session != settings->ussd_open ||
         (service[i].request != NULL && !g_str_equal (service[i].request, text)))
    i++;
  return oh_sim_ussd_notify (modem, service[i].status, service[i].reply, error);
}

void
oh_sim_ussd_cancel (OhSimModem *modem)
{
  oh_sim_modem_set (modem, "ussd-open", "off", NULL);
}
