/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The rest of the voice service: forwarding, barring, waiting, identities, USSD and notices. */

#include "sim/qmi/oh-sim-qmi-private.h"

#include "common/oh-error.h"
#include "sim/model/oh-sim-supplements.h"
#include "sim/model/oh-sim-text.h"
#include "sim/model/oh-sim-ussd.h"

enum {
  FIRST_FORWARDING = 1,
  FIRST_BARRING = 7,
  WAITING = 15,
  CLASS_VOICE = 1,
  CODING_ASCII = 1,
  CODING_UCS2 = 3,
  REASON_NO_SERVICE = 21,
  REASON_ILLEGAL_OPERATION = 116,
  REASON_NOT_SUPPORTED = 121,
  REASON_WRONG_PASSWORD = 129,
  REASON_TIMER_EXPIRED = 186,
};

static OhSimQmiResult
to_result (const GError *error, guint8 reason_field, GByteArray *reply)
{
  if (error == NULL)
    return RESULT_OK;

  oh_sim_qmux_add (reply, reason_field, "2",
                   error->code == OH_ERROR_INCORRECT_PASSWORD ? REASON_WRONG_PASSWORD
                   : error->code == OH_ERROR_NO_SERVICE       ? REASON_NO_SERVICE
                                                              : REASON_ILLEGAL_OPERATION);
  return RESULT_SUPPLEMENT_FAILED;
}

static OhSimQmiResult
set_supplement (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  static const OhSimSsAction actions[] = { OH_SIM_SS_ACTIVATE, OH_SIM_SS_DEACTIVATE,
                                           OH_SIM_SS_REGISTER, OH_SIM_SS_ERASE };
  int action = oh_sim_qmux_get_byte (request, 0x01, 0) - 1;
  int service = oh_sim_qmux_get_byte (request, 0x01, 1);
  int classes = oh_sim_qmux_get_byte (request, 0x10, 0);
  g_autofree char *password = oh_sim_qmux_get_text (request, 0x11, 0, G_MAXSIZE);
  g_autofree char *number = oh_sim_qmux_get_text (request, 0x12, 0, G_MAXSIZE);
  g_autoptr (GError) error = NULL;

  if (action < 0 || action >= (int) G_N_ELEMENTS (actions) || service < FIRST_FORWARDING ||
      service > WAITING)
    return RESULT_INVALID_ARGUMENT;

  /* The subscription is for voice alone, so other classes have nothing to change. */
  if (classes >= 0 && (classes & CLASS_VOICE) == 0)
    oh_sim_supplements_check (self->modem, &error);
  else if (service == WAITING)
    oh_sim_supplements_set_waiting (self->modem, actions[action] == OH_SIM_SS_ACTIVATE, &error);
  else if (service >= FIRST_BARRING)
    oh_sim_supplements_bar (self->modem, service - FIRST_BARRING,
                            actions[action] == OH_SIM_SS_ACTIVATE, password, &error);
  else
    oh_sim_supplements_forward (self->modem, service - FIRST_FORWARDING, actions[action], number,
                                MAX (oh_sim_qmux_get_byte (request, 0x13, 0), 0), &error);
  return to_result (error, 0x10, reply);
}

static OhSimQmiResult
set_password (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  g_autofree char *password = oh_sim_qmux_get_text (request, 0x01, 1, 4);
  g_autofree char *new_password = oh_sim_qmux_get_text (request, 0x01, 5, 4);
  g_autofree char *again = oh_sim_qmux_get_text (request, 0x01, 9, G_MAXSIZE);
  g_autoptr (GError) error = NULL;

  if (!g_str_equal (new_password, again))
    return RESULT_INVALID_ARGUMENT;

  oh_sim_supplements_change_password (self->modem, password, new_password, &error);
  return to_result (error, 0x10, reply);
}

static OhSimQmiResult
add_forwarding (OhSimQmi *self, int reason, GByteArray *reply)
{
  const OhSimForwarding *forward;

  if (reason < 0 || reason >= OH_SIM_FORWARD_ALL)
    return RESULT_INVALID_ARGUMENT;

  forward = &self->settings->forward[reason];
  oh_sim_qmux_add (reply, 0x10, "111s1", 1, forward->active && *forward->number != '\0',
                   CLASS_VOICE, forward->number,
                   reason == OH_SIM_FORWARD_NO_REPLY ? self->settings->no_reply_time : 0);
  return RESULT_OK;
}

static OhSimQmiResult
query (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  /* From +CLIR's <m>. QMI has no word for "unknown", and leaves the field out. */
  static const guint8 provisions[] = { 0, 1, 0, 2, 3 };
  int service = oh_sim_qmux_get_byte (request, 0x01, 0);
  guint clir = self->settings->clir;
  g_autoptr (GError) error = NULL;

  if (!oh_sim_supplements_check (self->modem, &error))
    return to_result (error, 0x11, reply);

  switch (request->id) {
  case 0x34:
    oh_sim_qmux_add (reply, 0x10, "1", self->settings->call_waiting ? CLASS_VOICE : 0);
    break;
  case 0x35:
    if (service < FIRST_BARRING || service >= FIRST_BARRING + OH_SIM_BAR_ALL)
      return RESULT_INVALID_ARGUMENT;
    oh_sim_qmux_add (reply, 0x10, "1",
                     oh_sim_supplements_is_barred (self->modem, service - FIRST_BARRING));
    break;
  case 0x37:
    if (clir != 2)
      oh_sim_qmux_add (reply, 0x10, "11", clir != 0, provisions[clir]);
    break;
  case 0x38:
    return add_forwarding (self, service - FIRST_FORWARDING, reply);
  case 0x4C:
    oh_sim_qmux_add (reply, 0x10, "11", FALSE, FALSE);
    break;
  default:
    oh_sim_qmux_add (reply, 0x10, "11", TRUE, TRUE);
  }
  return RESULT_OK;
}

static char *
get_ussd_text (const OhSimQmux *request)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  gsize length;
  const guint8 *value = oh_sim_qmux_find (request, 0x01, &length);

  if (length < 3 || value[1] != length - 2)
    return NULL;
  if (value[0] != CODING_UCS2)
    return oh_sim_qmux_get_text (request, 0x01, 2, G_MAXSIZE);
  return oh_sim_text_from_ucs2 (g_byte_array_append (bytes, value + 2, length - 2));
}

static OhSimQmiResult
send_ussd (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  g_autofree char *text = get_ussd_text (request);
  gboolean start = request->id == 0x43;
  g_autoptr (GError) error = NULL;

  if (text == NULL)
    return RESULT_MISSING_ARGUMENT;
  if (start == self->settings->ussd_open)
    return RESULT_INCOMPATIBLE_STATE;

  self->ussd_started |= start;
  if (oh_sim_ussd_send (self->modem, text, &error))
    return RESULT_OK;

  self->ussd_started = FALSE;
  return error->code == OH_ERROR_NO_SERVICE ? RESULT_NO_NETWORK_FOUND : RESULT_INVALID_ARGUMENT;
}

static OhSimQmiResult
cancel_ussd (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  self->ussd_started = FALSE;
  oh_sim_ussd_cancel (self->modem);
  return RESULT_OK;
}

/* Once in its own coding and, like most modems, once more in UTF-16. */
static void
add_ussd_text (OhSimQmi *self, const char *text, guint8 field, guint8 utf16_field,
               GByteArray *fields)
{
  g_autoptr (GByteArray) wide = oh_sim_text_to_ucs2 (text);
  g_autoptr (GByteArray) units = g_byte_array_new ();

  if (*text == '\0')
    return;

  for (guint i = 0; i + 1 < wide->len && i / 2 < G_MAXUINT8; i += 2)
    oh_sim_qmux_pack (units, "11", wide->data[i + 1], wide->data[i]);

  g_byte_array_set_size (wide, MIN (wide->len, G_MAXUINT8 - 1));
  if (g_str_is_ascii (text) && !g_str_has_prefix (self->settings->ussd_encoding, "ucs2"))
    oh_sim_qmux_add (fields, field, "1s", CODING_ASCII, text);
  else
    oh_sim_qmux_add (fields, field, "11b", CODING_UCS2, wide->len, wide);

  if (!oh_sim_qmi_has_quirk (self, "qmi-no-utf16"))
    oh_sim_qmux_add (fields, utf16_field, "1b", units->len / 2, units);
}

static void
on_ussd (OhSimQmi *self, OhSimUssdStatus status, const char *text)
{
  g_autoptr (GByteArray) fields = g_byte_array_new ();
  gboolean outcome = self->ussd_started && status != OH_SIM_USSD_QUESTION;
  guint16 id = 0x3D; /* released */

  if (status == OH_SIM_USSD_QUESTION || (status == OH_SIM_USSD_DONE && !outcome)) {
    id = 0x3E;
    oh_sim_qmux_add (fields, 0x01, "1", status == OH_SIM_USSD_QUESTION ? 2 : 1);
    add_ussd_text (self, text, 0x10, 0x11, fields);
  } else if (outcome && status == OH_SIM_USSD_DONE) {
    id = 0x43;
    add_ussd_text (self, text, 0x12, 0x14, fields);
  } else if (outcome && status >= OH_SIM_USSD_NOT_SUPPORTED) {
    id = 0x43;
    oh_sim_qmux_add (fields, 0x10, "2", RESULT_SUPPLEMENT_FAILED);
    oh_sim_qmux_add (fields, 0x11, "2",
                     status == OH_SIM_USSD_TIMED_OUT ? REASON_TIMER_EXPIRED : REASON_NOT_SUPPORTED);
  }

  self->ussd_started &= !outcome;
  oh_sim_qmi_indicate (self, SERVICE_VOICE, id, FALSE, fields);
}

static void
on_notice (OhSimQmi *self, OhSimNotice notice, guint call)
{
  static const guint8 types[] = {
    [OH_SIM_NOTICE_OUTGOING_FORWARDED] = 1, [OH_SIM_NOTICE_OUTGOING_BARRED] = 4,
    [OH_SIM_NOTICE_REMOTE_BARRED] = 7,      [OH_SIM_NOTICE_INCOMING_FORWARDED] = 8,
    [OH_SIM_NOTICE_REMOTE_HELD] = 14,       [OH_SIM_NOTICE_REMOTE_RESUMED] = 15,
    [OH_SIM_NOTICE_REMOTE_CONFERENCE] = 16,
  };
  g_autoptr (GByteArray) fields = g_byte_array_new ();

  oh_sim_qmux_add (fields, 0x01, "11", call, types[notice]);
  oh_sim_qmi_indicate (self, SERVICE_VOICE, 0x32, TRUE, fields);
}

const OhSimQmiCommand oh_sim_qmi_supplement_commands[] = {
  { SERVICE_VOICE, 0x33, "set-supplement", set_supplement, 0 },
  { SERVICE_VOICE, 0x34, "get-waiting", query, 0 },
  { SERVICE_VOICE, 0x35, "get-barring", query, 0 },
  { SERVICE_VOICE, 0x36, "get-clip", query, 0 },
  { SERVICE_VOICE, 0x37, "get-clir", query, 0 },
  { SERVICE_VOICE, 0x38, "get-forwarding", query, 0 },
  { SERVICE_VOICE, 0x39, "set-password", set_password, 0 },
  { SERVICE_VOICE, 0x3B, "answer-ussd", send_ussd, 0 },
  { SERVICE_VOICE, 0x3C, "cancel-ussd", cancel_ussd, 0 },
  { SERVICE_VOICE, 0x43, "start-ussd", send_ussd, 0 },
  { SERVICE_VOICE, 0x4B, "get-colp", query, 0 },
  { SERVICE_VOICE, 0x4C, "get-colr", query, 0 },
  { SERVICE_VOICE, 0x4D, "get-cnap", query, 0 },
  { 0 },
};

void
oh_sim_qmi_watch_supplements (OhSimQmi *self)
{
  oh_sim_qmi_connect (self, self->modem, "ussd", on_ussd);
  oh_sim_qmi_connect (self, self->calls, "notice", on_notice);
}
