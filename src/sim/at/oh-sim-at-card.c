/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The SIM: its state, identities and files. */

#include "sim/at/oh-sim-at-private.h"
#include "sim/model/oh-sim-files.h"
#include "sim/model/oh-sim-text.h"

enum {
  READ_BINARY = 176,
  READ_RECORD = 178,
  GET_RESPONSE = 192,
  UPDATE_RECORD = 220,
};

static AtResult
run_cimi (OhSimAt *self, const OhSimAtCommand *command)
{
  const OhSimSettings *settings = self->settings;

  if (settings->sim != OH_SIM_STATE_READY)
    return oh_sim_at_check_sim (self);
  return oh_sim_at_reply (self, "%s%s%s", settings->mcc, settings->mnc, settings->msin);
}

static AtResult
run_ccid (OhSimAt *self, const OhSimAtCommand *command)
{
  if (self->settings->sim == OH_SIM_STATE_ABSENT)
    return AT_SIM_ABSENT;
  return oh_sim_at_reply (self, "%s: %s", command->name, self->settings->iccid);
}

static AtResult
run_cnum (OhSimAt *self, const OhSimAtCommand *command)
{
  g_autofree char *number = oh_sim_at_format_number (self, self->settings->own_number);

  if (self->settings->sim != OH_SIM_STATE_READY || *self->settings->own_number == '\0')
    return oh_sim_at_check_sim (self);
  return oh_sim_at_reply (self, "+CNUM: \"\",%s", number);
}

static AtResult
reply_with_bytes (OhSimAt *self, const GByteArray *bytes, int offset, int length)
{
  g_autofree char *hex = oh_sim_text_to_hex (bytes);

  if (length == 0)
    length = (int) bytes->len - offset;
  if (offset < 0 || length <= 0 || offset + length > (int) bytes->len)
    return oh_sim_at_reply (self, "+CRSM: 103,0,\"\"");
  return oh_sim_at_reply (self, "+CRSM: 144,0,\"%.*s\"", length * 2, hex + offset * 2);
}

static AtResult
update_record (OhSimAt *self, guint id, guint record, const char *hex)
{
  g_autoptr (GByteArray) data = oh_sim_text_from_hex (hex);
  g_autoptr (GError) error = NULL;

  if (data == NULL)
    return AT_INCORRECT_PARAMETERS;
  if (oh_sim_file_write (self->modem, id, record, data, &error))
    return oh_sim_at_reply (self, "+CRSM: 144,0,\"\"");
  return oh_sim_at_reply (self, "+CRSM: %s,\"\"",
                          error->code == OH_ERROR_RESTRICTED ? "105,130" : "103,0");
}

static AtResult
set_crsm (OhSimAt *self, const OhSimAtCommand *command)
{
  int instruction = oh_sim_at_command_get_number (command, 0, -1);
  guint8 p1 = oh_sim_at_command_get_number (command, 2, 0);
  guint8 p2 = oh_sim_at_command_get_number (command, 3, 0);
  guint8 p3 = oh_sim_at_command_get_number (command, 4, 0);
  g_autoptr (GByteArray) header = NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (OhSimFile) file =
      oh_sim_file_new (self->settings, oh_sim_at_command_get_number (command, 1, 0), &error);

  if (g_error_matches (error, OH_ERROR, OH_ERROR_NOT_FOUND))
    return oh_sim_at_reply (self, "+CRSM: %s,\"\"", self->settings->usim ? "106,130" : "148,4");
  if (file == NULL)
    return oh_sim_at_result (self, error);

  if (instruction == GET_RESPONSE) {
    header = oh_sim_file_describe (file, self->settings->usim);
    return reply_with_bytes (self, header, 0, 0);
  }
  if (instruction == UPDATE_RECORD)
    return update_record (self, file->id, p1, oh_sim_at_command_get_text (command, 5));
  if (instruction == READ_BINARY && file->record_length == 0)
    return reply_with_bytes (self, file->data, p1 << 8 | p2, p3);
  if (instruction == READ_RECORD && file->record_length > 0)
    return reply_with_bytes (self, file->data, (p1 - 1) * (int) file->record_length,
                             file->record_length);
  return oh_sim_at_reply (self, "+CRSM: 105,129,\"\"");
}

/* Only oFono's phonesim plugin asks this. From then on it gets the reports that it expects. */
static AtResult
read_simstate (OhSimAt *self, const OhSimAtCommand *command)
{
  oh_sim_at_put (self, "+SIMSTATE", 1);
  return oh_sim_at_reply (self, "+SIMSTATE: %d", self->settings->sim != OH_SIM_STATE_ABSENT);
}

static void
report_sim (OhSimAt *self)
{
  static const char *const states[] = {
    [OH_SIM_STATE_UNKNOWN] = "NOT READY",
    [OH_SIM_STATE_ABSENT] = "NOT INSERTED",
    [OH_SIM_STATE_LOCKED] = "SIM PIN",
    [OH_SIM_STATE_READY] = "READY",
  };

  if (oh_sim_at_get (self, "+SIMSTATE") == 1)
    oh_sim_at_report (self, "+USIMSTATE: %d", self->settings->sim != OH_SIM_STATE_ABSENT);
  else if (oh_sim_at_check_sim (self) == AT_PUK_REQUIRED)
    oh_sim_at_report (self, "+CPIN: SIM PUK");
  else
    oh_sim_at_report (self, "+CPIN: %s", states[self->settings->sim]);
}

void
oh_sim_at_watch_card (OhSimAt *self)
{
  oh_sim_at_watch (self, self->modem, "changed::sim", report_sim);
}

const AtEntry oh_sim_at_card_commands[] = {
  { "+CCID", .run = run_ccid },
  { "+CIMI", .run = run_cimi },
  { "+CNUM", .run = run_cnum },
  { "+CRSM", .set = set_crsm },
  { "+QCCID", .run = run_ccid, .flavour = "quectel" },
  { "+SIMSTATE", .read = read_simstate },
  { 0 },
};
