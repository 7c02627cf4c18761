/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The SIM: its state, its files and its PIN. */

#include "sim/qmi/oh-sim-qmi-private.h"

#include "common/oh-error.h"
#include "sim/model/oh-sim-files.h"

static void
add_card_status (OhSimQmi *self, GByteArray *fields)
{
  static const guint8 states[] = {
    [OH_SIM_STATE_UNKNOWN] = 1,
    [OH_SIM_STATE_LOCKED] = 2,
    [OH_SIM_STATE_READY] = 7,
  };
  const OhSimSettings *settings = self->settings;
  gboolean present = settings->sim != OH_SIM_STATE_ABSENT;
  g_autoptr (GByteArray) value = g_byte_array_new ();

  /* Which application serves each of four subscriptions, and then our one slot. */
  oh_sim_qmux_pack (value, "22221", present ? 0 : 0xFFFF, 0xFFFF, 0xFFFF, 0xFFFF, 1);
  /* Its state, no universal PIN, no error, and the number of applications. */
  oh_sim_qmux_pack (value, "111111", present, 0, 0, 0, 0, present);
  if (present) {
    /* Type and state, not personalized, the identifier, and its own PIN. */
    oh_sim_qmux_pack (value, "111111s1", settings->usim ? 2 : 1, states[settings->sim],
                      settings->sim == OH_SIM_STATE_READY ? 2 : 0, 11, 0, 0,
                      settings->usim ? "\xA0\x01\x01\x01\x87\x10\x02" : "", FALSE);
    oh_sim_qmux_pack (value, "111", settings->sim == OH_SIM_STATE_LOCKED ? 1 : 3, 3, 10);
    oh_sim_qmux_pack (value, "111", 1, 3, 10);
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
read_file (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (OhSimFile) file =
      oh_sim_file_new (self->settings, get_number (request, 0x02, 0), &error);
  g_autoptr (GByteArray) contents = g_byte_array_new ();
  guint start = get_number (request, 0x03, 0), length = get_number (request, 0x03, 2);

  if (g_error_matches (error, OH_ERROR, OH_ERROR_NOT_FOUND))
    return answer (reply, 0x6A82, RESULT_SIM_FILE_NOT_FOUND);
  if (file == NULL)
    return answer (reply, 0x6982, RESULT_ACCESS_DENIED);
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

const OhSimQmiCommand oh_sim_qmi_card_commands[] = {
  { SERVICE_UIM, 0x20, "read-file", read_file, 0 },
  { SERVICE_UIM, 0x21, "read-record", read_file, 0 },
  { SERVICE_UIM, 0x2E, "subscribe", subscribe, 0 },
  { SERVICE_UIM, 0x2F, "get-card-status", get_card_status, 0 },
  { 0 },
};

void
oh_sim_qmi_watch_card (OhSimQmi *self)
{
  oh_sim_qmi_connect (self, self->modem, "changed::sim", on_card_changed);
}
