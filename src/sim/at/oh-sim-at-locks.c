/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The SIM's PINs and the network's barring, which share +CLCK and +CPWD. */

#include "sim/at/oh-sim-at-private.h"
#include "sim/model/oh-sim-card.h"
#include "sim/model/oh-sim-supplements.h"

#define QUERY 2

/* Returns an OhSimBarring, or -1. */
static int
find_barring (const char *facility)
{
  static const char *const facilities[] = { "AO", "OI", "OX", "AI", "IR", "AB", "AG", "AC" };

  for (gsize i = 0; i < G_N_ELEMENTS (facilities); i++)
    if (g_str_equal (facilities[i], facility))
      return i;
  return -1;
}

static AtResult
code_result (OhSimAt *self, gboolean second, const GError *error)
{
  if (g_error_matches (error, OH_ERROR, OH_ERROR_RESTRICTED))
    return second ? AT_PUK2_REQUIRED : AT_PUK_REQUIRED;
  return oh_sim_at_result (self, error);
}

/* Which code is meant follows from what the SIM is waiting for. */
static AtResult
set_cpin (OhSimAt *self, const OhSimAtCommand *command)
{
  const char *code = oh_sim_at_command_get_text (command, 0);
  const char *new_pin = oh_sim_at_command_get_text (command, 1);
  gboolean second = self->settings->sim == OH_SIM_STATE_READY;
  g_autoptr (GError) error = NULL;

  if (second && self->settings->pin[1].tries > 0)
    return AT_NOT_ALLOWED;
  if (*new_pin == '\0')
    oh_sim_card_enter_pin (self->modem, second, code, &error);
  else if (self->settings->pin[second].tries == 0)
    oh_sim_card_unblock (self->modem, second, code, new_pin, &error);
  else
    return AT_NOT_ALLOWED;
  return code_result (self, second, error);
}

static AtResult
read_cpin (OhSimAt *self, const OhSimAtCommand *command)
{
  AtResult result = oh_sim_at_check_sim (self);

  if (result == AT_PIN_REQUIRED)
    return oh_sim_at_reply (self, "+CPIN: SIM PIN");
  if (result == AT_PUK_REQUIRED)
    return oh_sim_at_reply (self, "+CPIN: SIM PUK");
  if (result != AT_OK)
    return result;
  return oh_sim_at_reply (self, "+CPIN: %s",
                          self->settings->pin[1].tries > 0 ? "READY" : "SIM PUK2");
}

static AtResult
run_cpinr (OhSimAt *self, const OhSimAtCommand *command)
{
  if (self->settings->sim == OH_SIM_STATE_ABSENT)
    return AT_SIM_ABSENT;
  for (guint i = 0; i < 2; i++) {
    oh_sim_at_reply (self, "+CPINR: SIM PIN%s,%u,3", i ? "2" : "", self->settings->pin[i].tries);
    oh_sim_at_reply (self, "+CPINR: SIM PUK%s,%u,10", i ? "2" : "", self->settings->puk[i].tries);
  }
  return AT_OK;
}

static AtResult
read_qpinc (OhSimAt *self, const OhSimAtCommand *command)
{
  if (self->settings->sim == OH_SIM_STATE_ABSENT)
    return AT_SIM_ABSENT;
  for (guint i = 0; i < 2; i++)
    oh_sim_at_reply (self, "+QPINC: \"%s\",%u,%u", i ? "P2" : "SC", self->settings->pin[i].tries,
                     self->settings->puk[i].tries);
  return AT_OK;
}

static AtResult
lock_barring (OhSimAt *self, OhSimBarring barring, int mode, const OhSimAtCommand *command)
{
  int classes = oh_sim_at_command_get_number (command, 3, AT_DEFAULT_CLASSES);
  g_autoptr (GError) error = NULL;

  if (mode != QUERY && !(classes & AT_CLASS_VOICE))
    return AT_NOT_SUPPORTED;
  if (mode != QUERY)
    oh_sim_supplements_bar (self->modem, barring, mode, oh_sim_at_command_get_text (command, 2),
                            &error);
  else if (barring >= OH_SIM_BAR_ALL)
    return AT_NOT_ALLOWED;
  else if (oh_sim_supplements_check (self->modem, &error))
    oh_sim_at_reply_status (self, "+CLCK", oh_sim_supplements_is_barred (self->modem, barring),
                            classes);
  return oh_sim_at_result (self, error);
}

static AtResult
set_clck (OhSimAt *self, const OhSimAtCommand *command)
{
  const char *facility = oh_sim_at_command_get_text (command, 0);
  int mode = oh_sim_at_command_get_number (command, 1, -1);
  g_autoptr (GError) error = NULL;

  if (mode < 0 || mode > QUERY)
    return AT_INCORRECT_PARAMETERS;
  if (find_barring (facility) >= 0)
    return lock_barring (self, find_barring (facility), mode, command);
  if (!g_str_equal (facility, "SC"))
    return AT_NOT_SUPPORTED;
  if (self->settings->sim == OH_SIM_STATE_ABSENT)
    return AT_SIM_ABSENT;
  if (mode == QUERY)
    return oh_sim_at_reply (self, "+CLCK: %d", oh_sim_card_is_pin_enabled (self->settings));

  oh_sim_card_enable_pin (self->modem, mode, oh_sim_at_command_get_text (command, 2), &error);
  return code_result (self, FALSE, error);
}

static AtResult
set_cpwd (OhSimAt *self, const OhSimAtCommand *command)
{
  const char *facility = oh_sim_at_command_get_text (command, 0);
  const char *code = oh_sim_at_command_get_text (command, 1);
  const char *new_code = oh_sim_at_command_get_text (command, 2);
  gboolean second = g_str_equal (facility, "P2");
  g_autoptr (GError) error = NULL;

  if (find_barring (facility) >= 0)
    oh_sim_supplements_change_password (self->modem, code, new_code, &error);
  else if (second || g_str_equal (facility, "SC"))
    oh_sim_card_change_pin (self->modem, second, code, new_code, &error);
  else
    return AT_NOT_SUPPORTED;
  return code_result (self, second, error);
}

const AtEntry oh_sim_at_lock_commands[] = {
  { "+CLCK", .set = set_clck,
    .test = "(\"SC\",\"AO\",\"OI\",\"OX\",\"AI\",\"IR\",\"AB\",\"AG\",\"AC\")" },
  { "+CPIN", .read = read_cpin, .set = set_cpin },
  { "+CPINR", .run = run_cpinr },
  { "+CPWD", .set = set_cpwd, .test = "(\"SC\",8),(\"P2\",8),(\"AB\",4)" },
  { "+QPINC", .read = read_qpinc, .flavour = "quectel" },
  { 0 },
};
