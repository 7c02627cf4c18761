/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The SIM: its state, its files and its PIN. */

#include "sim/qmi/oh-sim-qmi-private.h"

#include "common/oh-error.h"
#include "sim/model/oh-sim-card.h"
#include "sim/model/oh-sim-files.h"

static guint
get_application_state (const OhSimSettings *settings)
{
  if (settings->sim == OH_SIM_STATE_READY)
    return 7;
  if (settings->sim != OH_SIM_STATE_LOCKED)
    return 1; /* detected */
  /* It wants the PIN, wants the PUK, or is beyond help. */
  return settings->pin[0].tries > 0 ? 2 : settings->puk[0].tries > 0 ? 3 : 5;
}

static void
pack_pin (const OhSimSettings *settings, gboolean second, GByteArray *value)
{
  guint tries = settings->pin[second].tries, puk_tries = settings->puk[second].tries;
  guint state = 1; /* not verified */

  if (tries == 0)
    state = puk_tries > 0 ? 4 : 5; /* blocked, or for good */
  else if (!second && settings->sim == OH_SIM_STATE_READY)
    state = settings->pin_enabled ? 2 : 3; /* verified, or disabled */
  oh_sim_qmux_pack (value, "111", state, tries, puk_tries);
}

static void
add_card_status (OhSimQmi *self, GByteArray *fields)
{
  const OhSimSettings *settings = self->settings;
  gboolean present = settings->sim != OH_SIM_STATE_ABSENT;
  g_autoptr (GByteArray) value = g_byte_array_new ();

  /* Which application serves each of four subscriptions, and then our one slot. */
  oh_sim_qmux_pack (value, "22221", present ? 0 : 0xFFFF, 0xFFFF, 0xFFFF, 0xFFFF, 1);
  /* Its state, no universal PIN, no error, and the number of applications. */
  oh_sim_qmux_pack (value, "111111", present, 0, 0, 0, 0, present);
  if (present) {
    /* Type and state, not personalized, the identifier, and a PIN of its own. */
    oh_sim_qmux_pack (value, "111111s1", settings->usim ? 2 : 1, get_application_state (settings),
                      settings->sim == OH_SIM_STATE_READY ? 2 : 0, 11, 0, 0,
                      settings->usim ? "\xA0\x01\x01\x01\x87\x10\x02" : "", FALSE);
    pack_pin (settings, FALSE, value);
    pack_pin (settings, TRUE, value);
  }
  oh_sim_qmux_add (fields, 0x10, "b", value);
}

static OhSimQmiResult
get_card_status (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  add_card_status (self, reply);
  return RESULT_OK;
}

static OhSimQmiResult
subscribe (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  return oh_sim_qmi_subscribe (self, request, 0x01, 0);
}

static void
on_card_changed (OhSimQmi *self)
{
  g_autoptr (GByteArray) fields = g_byte_array_new ();

  add_card_status (self, fields);
  oh_sim_qmi_indicate (self, SERVICE_UIM, 0x32, TRUE, fields);
}

static guint
get_number (const OhSimQmux *request, guint8 field, gsize offset)
{
  return MAX (oh_sim_qmux_get_byte (request, field, offset), 0) +
         MAX (oh_sim_qmux_get_byte (request, field, offset + 1), 0) * 256;
}

/* The card's own answer goes along with the modem's. */
static OhSimQmiResult
answer (GByteArray *reply, guint status_words, OhSimQmiResult result)
{
  oh_sim_qmux_add (reply, 0x10, "11", status_words >> 8, status_words);
  return result;
}

static OhSimQmiResult
refuse_file (GByteArray *reply, const GError *error)
{
  if (error->code == OH_ERROR_NOT_FOUND)
    return answer (reply, 0x6A82, RESULT_SIM_FILE_NOT_FOUND);
  return answer (reply, 0x6982, RESULT_ACCESS_DENIED);
}

static OhSimQmiResult
read_file (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (OhSimFile) file =
      oh_sim_file_new (self->settings, get_number (request, 0x02, 0), &error);
  g_autoptr (GByteArray) contents = g_byte_array_new ();
  guint start = get_number (request, 0x03, 0), length = get_number (request, 0x03, 2);

  if (file == NULL)
    return refuse_file (reply, error);
  if ((request->id == 0x21) != (file->record_length > 0))
    return answer (reply, 0x6981, RESULT_INTERNAL);

  if (file->record_length > 0) {
    start = (start - 1) * file->record_length;
    length = file->record_length;
  }
  if (start >= file->data->len || length > file->data->len - start)
    return answer (reply, 0x6A83, RESULT_INVALID_ARGUMENT);

  g_byte_array_append (contents, file->data->data + start,
                       length > 0 ? length : file->data->len - start);
  oh_sim_qmux_add (reply, 0x11, "2b", contents->len, contents);
  return answer (reply, 0x9000, RESULT_OK);
}

static OhSimQmiResult
write_record (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  g_autoptr (GByteArray) record = g_byte_array_new ();
  g_autoptr (GError) error = NULL;
  gsize length;
  const guint8 *value = oh_sim_qmux_find (request, 0x03, &length);

  if (length != 4 + get_number (request, 0x03, 2))
    return RESULT_INVALID_ARGUMENT;

  g_byte_array_append (record, value + 4, length - 4);
  if (!oh_sim_file_write (self->modem, get_number (request, 0x02, 0), get_number (request, 0x03, 0),
                          record, &error))
    return refuse_file (reply, error);
  return answer (reply, 0x9000, RESULT_OK);
}

/* The code at @offset, which is moved past it. */
static char *
get_code (const OhSimQmux *request, gsize *offset)
{
  gsize length = MAX (oh_sim_qmux_get_byte (request, 0x02, *offset), 0);

  *offset += 1 + length;
  return oh_sim_qmux_get_text (request, 0x02, *offset - length, length);
}

static OhSimQmiResult
use_pin (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  gboolean second = oh_sim_qmux_get_byte (request, 0x02, 0) == 2;
  gsize offset = request->id == 0x25 ? 2 : 1;
  g_autofree char *code = get_code (request, &offset);
  g_autofree char *new_code = get_code (request, &offset);
  g_autoptr (GError) error = NULL;

  if (request->id == 0x25)
    oh_sim_card_enable_pin (self->modem, oh_sim_qmux_get_byte (request, 0x02, 1) == 1, code,
                            &error);
  else if (request->id == 0x26)
    oh_sim_card_enter_pin (self->modem, second, code, &error);
  else if (request->id == 0x27)
    oh_sim_card_unblock (self->modem, second, code, new_code, &error);
  else
    oh_sim_card_change_pin (self->modem, second, code, new_code, &error);

  if (error == NULL)
    return RESULT_OK;

  oh_sim_qmux_add (reply, 0x10, "11", self->settings->pin[second].tries,
                   self->settings->puk[second].tries);
  switch (error->code) {
  case OH_ERROR_INCORRECT_PASSWORD:
    return RESULT_INCORRECT_PIN;
  case OH_ERROR_RESTRICTED:
    return RESULT_PIN_BLOCKED;
  case OH_ERROR_NO_SERVICE:
    return RESULT_NO_SIM;
  case OH_ERROR_INVALID_STATE:
    return RESULT_NO_EFFECT;
  default:
    return RESULT_INVALID_ARGUMENT;
  }
}

const OhSimQmiCommand oh_sim_qmi_card_commands[] = {
  { SERVICE_UIM, 0x20, "read-file", read_file, 0 },
  { SERVICE_UIM, 0x21, "read-record", read_file, 0 },
  { SERVICE_UIM, 0x23, "write-record", write_record, 0 },
  { SERVICE_UIM, 0x25, "protect", use_pin, 0 },
  { SERVICE_UIM, 0x26, "enter-pin", use_pin, 0 },
  { SERVICE_UIM, 0x27, "unblock", use_pin, 0 },
  { SERVICE_UIM, 0x28, "change-pin", use_pin, 0 },
  { SERVICE_UIM, 0x2E, "subscribe", subscribe, 0 },
  { SERVICE_UIM, 0x2F, "get-card-status", get_card_status, 0 },
  { 0 },
};

void
oh_sim_qmi_watch_card (OhSimQmi *self)
{
  oh_sim_qmi_connect (self, self->modem, "changed::sim", on_card_changed);
}
