/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Finds the function for a command, and keeps the registers. */

#include "sim/at/oh-sim-at-private.h"

static const AtEntry *const tables[] = {
  oh_sim_at_vendor_commands,     oh_sim_at_call_commands,    oh_sim_at_general_commands,
  oh_sim_at_card_commands,       oh_sim_at_network_commands, oh_sim_at_lock_commands,
  oh_sim_at_supplement_commands, oh_sim_at_ussd_commands,
};

/* Registers that do not start at 0: always, or with a quirk. */
static const struct {
  const char *name;
  int value;
  const char *quirk;
} initial_values[] = {
  { "+CMEE", 2, "leftover-settings" },
  { "+COLP", 1, "leftover-settings" },
  { "+CRC", 1, "leftover-settings" },
  { "+CSCS", 2, "leftover-settings" },
  { "+CVHU", 1, "leftover-settings" },
  { "+COLP", 1, "colp-blocks" },
  { "+CMEE", 1, NULL },
  { "+VTD", 1, NULL },
  { "E", 1, NULL },
};

gboolean
oh_sim_at_has_quirk (OhSimAt *self, const char *quirk)
{
  return oh_sim_settings_has_quirk (self->settings, quirk);
}

static GHashTable *
get_registers (OhSimAt *self)
{
  GObject *modem = G_OBJECT (self->modem);

  if (!oh_sim_at_has_quirk (self, "shared-settings"))
    return self->registers;
  if (g_object_get_data (modem, "at-registers") == NULL)
    g_object_set_data_full (modem, "at-registers", g_hash_table_ref (self->registers),
                            (GDestroyNotify) g_hash_table_unref);
  return g_object_get_data (modem, "at-registers");
}

int
oh_sim_at_get (OhSimAt *self, const char *name)
{
  gpointer value;

  if (g_hash_table_lookup_extended (get_registers (self), name, NULL, &value))
    return GPOINTER_TO_INT (value);

  for (gsize i = 0; i < G_N_ELEMENTS (initial_values); i++)
    if (g_str_equal (initial_values[i].name, name) &&
        (initial_values[i].quirk == NULL || oh_sim_at_has_quirk (self, initial_values[i].quirk)))
      return initial_values[i].value;
  return 0;
}

void
oh_sim_at_put (OhSimAt *self, const char *name, int value)
{
  g_hash_table_insert (get_registers (self), (gpointer) g_intern_string (name),
                       GINT_TO_POINTER (value));
}

AtResult
oh_sim_at_reset (OhSimAt *self, const OhSimAtCommand *command)
{
  g_hash_table_remove_all (get_registers (self));
  return AT_OK;
}

AtResult
oh_sim_at_check_sim (OhSimAt *self)
{
  switch (self->settings->sim) {
  case OH_SIM_STATE_UNKNOWN:
    return AT_SIM_BUSY;
  case OH_SIM_STATE_ABSENT:
    return AT_SIM_ABSENT;
  case OH_SIM_STATE_LOCKED:
    return self->settings->pin[0].tries > 0 ? AT_PIN_REQUIRED : AT_PUK_REQUIRED;
  default:
    return AT_OK;
  }
}

AtResult
oh_sim_at_result (OhSimAt *self, const GError *error)
{
  if (error == NULL)
    return AT_OK;

  switch (error->code) {
  case OH_ERROR_INVALID_ARGUMENT:
  case OH_ERROR_INVALID_NUMBER:
    return AT_INCORRECT_PARAMETERS;
  case OH_ERROR_INCORRECT_PASSWORD:
    return AT_INCORRECT_PASSWORD;
  case OH_ERROR_NOT_SUPPORTED:
    return AT_NOT_SUPPORTED;
  case OH_ERROR_RADIO_OFF:
    return AT_NO_SERVICE;
  case OH_ERROR_NO_SERVICE:
    return oh_sim_at_check_sim (self) != AT_OK ? oh_sim_at_check_sim (self) : AT_NO_SERVICE;
  default:
    return AT_NOT_ALLOWED;
  }
}

static const AtEntry *
find_entry (OhSimAt *self, const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    for (const AtEntry *entry = tables[i]; entry->name != NULL; entry++)
      if (g_str_equal (entry->name, name) &&
          (entry->flavour == NULL || g_str_has_prefix (self->settings->flavour, entry->flavour)))
        return entry;
  return NULL;
}

static AtResult
access_register (OhSimAt *self, const AtEntry *entry, const OhSimAtCommand *command)
{
  int value = oh_sim_at_command_get_number (command, 0, 0);

  switch (command->form) {
  case OH_SIM_AT_READ:
    return oh_sim_at_reply (self, "%s: %d", entry->name, oh_sim_at_get (self, entry->name));
  case OH_SIM_AT_TEST:
    return oh_sim_at_reply (self, "%s: (0-%d)", entry->name, entry->max);
  case OH_SIM_AT_SET:
    if (value < 0 || value > entry->max)
      return AT_ERROR;
    oh_sim_at_put (self, entry->name, value);
    return AT_OK;
  default:
    return AT_ERROR;
  }
}

AtResult
oh_sim_at_dispatch (OhSimAt *self, const OhSimAtCommand *command)
{
  const AtEntry *entry = find_entry (self, command->name);

  if (entry == NULL)
    return AT_ERROR;
  if (command->form == OH_SIM_AT_RUN && entry->run != NULL)
    return entry->run (self, command);
  if (command->form == OH_SIM_AT_READ && entry->read != NULL)
    return entry->read (self, command);
  if (command->form == OH_SIM_AT_SET && entry->set != NULL)
    return entry->set (self, command);
  if (command->form == OH_SIM_AT_TEST && entry->test != NULL)
    return oh_sim_at_reply (self, "%s: %s", entry->name, entry->test);
  if (entry->max > 0)
    return access_register (self, entry, command);
  return command->form == OH_SIM_AT_TEST ? AT_OK : AT_ERROR;
}
