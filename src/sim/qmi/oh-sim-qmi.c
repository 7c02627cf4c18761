/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "sim/qmi/oh-sim-qmi-private.h"

#include "sim/model/oh-sim-text.h"

G_DEFINE_FINAL_TYPE (OhSimQmi, oh_sim_qmi, G_TYPE_OBJECT)

static const OhSimQmiCommand *
find_command (const OhSimQmux *request)
{
  static const OhSimQmiCommand *const tables[] = {
    oh_sim_qmi_control_commands, oh_sim_qmi_device_commands,     oh_sim_qmi_card_commands,
    oh_sim_qmi_voice_commands,   oh_sim_qmi_supplement_commands,
  };

  for (guint i = 0; i < G_N_ELEMENTS (tables); i++) {
    for (const OhSimQmiCommand *command = tables[i]; command->name != NULL; command++) {
      if (command->service == request->service && command->id == request->id)
        return command;
    }
  }
  return NULL;
}

/* As in "voice dial +12025550100 11=02". */
static char *
describe (const OhSimQmux *request, const OhSimQmiCommand *command)
{
  static const char *const services[N_SERVICES] = {
    [SERVICE_CTL] = "ctl",     [SERVICE_WDS] = "wds", [SERVICE_DMS] = "dms", [SERVICE_NAS] = "nas",
    [SERVICE_VOICE] = "voice", [SERVICE_UIM] = "uim", [SERVICE_PBM] = "pbm",
  };
  GString *text = g_string_new (NULL);

  if (request->service < N_SERVICES && services[request->service] != NULL)
    g_string_append (text, services[request->service]);
  else
    g_string_append_printf (text, "0x%02x", request->service);

  if (command != NULL)
    g_string_append_printf (text, " %s", command->name);
  else
    g_string_append_printf (text, " 0x%04x", request->id);

  oh_sim_qmux_describe (request, command != NULL ? command->text_field : 0, text);
  return g_string_free (text, FALSE);
}

static OhSimQmiResult
execute (OhSimQmi *self, const OhSimQmux *request, const OhSimQmiCommand *command,
         GByteArray *reply)
{
  if (request->service != SERVICE_CTL &&
      oh_sim_qmi_find_client (self, request->service, request->client) == NULL)
    return RESULT_INVALID_CLIENT_ID;
  if (command == NULL)
    return RESULT_INVALID_COMMAND;
  return command->handle != NULL ? command->handle (self, request, reply) : RESULT_OK;
}

/* @text is "OK [FIELDS]" or "ERROR [CODE [FIELDS]]", with the fields in hexadecimal. */
static guint
invent_reply (const char *text, GByteArray *reply)
{
  gboolean ok = g_str_has_prefix (text, "OK");
  g_auto (GStrv) words = g_strsplit (text, " ", 3);
  guint count = g_strv_length (words);
  guint code = count > 1 ? g_ascii_strtoull (words[1], NULL, 10) : 0;
  g_autoptr (GByteArray) fields =
      count == (ok ? 2 : 3) ? oh_sim_text_from_hex (words[count - 1]) : NULL;

  g_byte_array_set_size (reply, 0);
  if (fields != NULL)
    oh_sim_qmux_pack (reply, "b", fields);
  if (ok)
    return RESULT_OK;
  return code != 0 ? code : RESULT_INTERNAL;
}

typedef struct {
  OhSimQmi *self;
  GByteArray *frame;
} LateReply;

static void
late_reply_free (gpointer data)
{
  LateReply *late = data;

  g_byte_array_unref (late->frame);
  g_free (late);
}

static gboolean
send_late_reply (gpointer user_data)
{
  LateReply *late = user_data;
  OhSimQmi *self = late->self;

  self->late_replies = g_list_remove (self->late_replies, g_main_current_source ());
  oh_sim_port_write (self->port, late->frame->data, late->frame->len);
  return G_SOURCE_REMOVE;
}

static void
send_reply (OhSimQmi *self, const OhSimQmux *request, guint result, GByteArray *more, guint delay)
{
  g_autoptr (GByteArray) fields = g_byte_array_new ();
  g_autoptr (GByteArray) frame = NULL;
  g_autoptr (GSource) source = NULL;
  OhSimQmux reply = *request;
  LateReply late;

  oh_sim_qmux_add (fields, 0x02, "22", result != RESULT_OK, result);
  oh_sim_qmux_pack (fields, "b", more);
  reply.kind = OH_SIM_QMUX_REPLY;
  reply.fields = fields;
  frame = oh_sim_qmux_encode (&reply);
  if (delay == 0) {
    oh_sim_port_write (self->port, frame->data, frame->len);
    return;
  }

  late = (LateReply){ self, g_steal_pointer (&frame) };
  source = g_timeout_source_new (delay);
  g_source_set_callback (source, send_late_reply, g_memdup2 (&late, sizeof late), late_reply_free);
  g_source_attach (source, NULL);
  self->late_replies = g_list_prepend (self->late_replies, source);
}

static void
serve (OhSimQmi *self, const OhSimQmux *request)
{
  const OhSimQmiCommand *command = find_command (request);
  g_autofree char *text = describe (request, command);
  const OhSimFault *fault = oh_sim_port_take_command (self->port, text);
  g_autoptr (GByteArray) reply = g_byte_array_new ();
  g_autoptr (GByteArray) held = g_byte_array_new ();
  guint result = RESULT_OK;

  self->held = oh_sim_qmi_has_quirk (self, "qmi-early-indications") ? NULL : held;
  if (fault->execute)
    result = execute (self, request, command, reply);
  self->held = NULL;

  if (fault->reply != NULL)
    result = invent_reply (fault->reply, reply);
  if (g_strcmp0 (fault->reply, "") != 0)
    send_reply (self, request, result, reply, fault->delay);
  if (held->len > 0)
    oh_sim_port_write (self->port, held->data, held->len);
}

static void
on_received (OhSimQmi *self, GBytes *bytes)
{
  OhSimQmux *message;

  g_byte_array_append (self->input, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  while ((message = oh_sim_qmux_take (self->input)) != NULL) {
    if (message->kind == OH_SIM_QMUX_REQUEST)
      serve (self, message);
    oh_sim_qmux_free (message);
  }
}

/* The client ids stay: a modem cannot tell that their holder has left. */
static void
on_reset (OhSimQmi *self)
{
  g_byte_array_set_size (self->input, 0);
  g_clear_list (&self->late_replies, (GDestroyNotify) g_source_destroy);
}

void
oh_sim_qmi_indicate (OhSimQmi *self, guint8 service, guint16 id, gboolean optional,
                     GByteArray *fields)
{
  for (guint i = 1; i <= MAX_CLIENTS; i++) {
    const OhSimQmiClient *client = oh_sim_qmi_find_client (self, service, i);
    const OhSimQmux indication = { OH_SIM_QMUX_INDICATION, service, i, 0, id, fields };
    g_autoptr (GByteArray) frame = NULL;

    if (client == NULL || (optional && !client->subscribed))
      continue;

    frame = oh_sim_qmux_encode (&indication);
    if (self->held != NULL)
      oh_sim_qmux_pack (self->held, "b", frame);
    else
      oh_sim_port_write (self->port, frame->data, frame->len);
  }
}

static void
oh_sim_qmi_finalize (GObject *object)
{
  OhSimQmi *self = OH_SIM_QMI (object);

  on_reset (self);
  g_byte_array_unref (self->input);
  G_OBJECT_CLASS (oh_sim_qmi_parent_class)->finalize (object);
}

static void
oh_sim_qmi_class_init (OhSimQmiClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_sim_qmi_finalize;
}

static void
oh_sim_qmi_init (OhSimQmi *self)
{
  self->input = g_byte_array_new ();
}

GObject *
oh_sim_qmi_new (OhSimModem *modem, OhSimPort *port)
{
  OhSimQmi *self = g_object_new (OH_TYPE_SIM_QMI, NULL);

  self->modem = modem;
  self->calls = oh_sim_modem_get_calls (modem);
  self->settings = oh_sim_modem_get_settings (modem);
  self->port = port;

  oh_sim_qmi_connect (self, port, "received", on_received);
  oh_sim_qmi_connect (self, port, "reset", on_reset);
  oh_sim_qmi_watch_control (self);
  oh_sim_qmi_watch_device (self);
  oh_sim_qmi_watch_card (self);
  oh_sim_qmi_watch_voice (self);
  oh_sim_qmi_watch_supplements (self);
  return G_OBJECT (self);
}
