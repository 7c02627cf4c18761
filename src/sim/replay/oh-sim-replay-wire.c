/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "sim/replay/oh-sim-replay-wire.h"

#define MAX_LINE_LENGTH 4096

#define CTL_GET_VERSIONS 0x21
#define CTL_ALLOCATE 0x22
#define CTL_RELEASE 0x23
#define ERROR_NOT_SUPPORTED 94
/* A replay serves one client of each service. */
#define CLIENT_ID 1

void
oh_sim_request_free (OhSimRequest *request)
{
  if (request == NULL)
    return;
  g_free (request->key);
  g_clear_pointer (&request->message, oh_sim_qmux_free);
  g_free (request);
}

static void
send_message (OhSimWire *self, const OhSimQmux *message)
{
  g_autoptr (GByteArray) frame = oh_sim_qmux_encode (message);

  g_byte_array_append (self->output, frame->data, frame->len);
}

static void
send_reply (OhSimWire *self, const OhSimQmux *request, GByteArray *fields)
{
  OhSimQmux reply = *request;

  reply.kind = OH_SIM_QMUX_REPLY;
  reply.fields = fields;
  send_message (self, &reply);
}

/* The modem has the services that the trace shows in use. */
static void
add_versions (OhSimWire *self, GByteArray *fields)
{
  g_autoptr (GByteArray) rows = g_byte_array_new ();
  gboolean listed[G_MAXUINT8 + 1] = { TRUE };
  guint count = 0;

  for (guint i = 0; i < self->trace->steps->len; i++) {
    guint8 service = ((const OhSimStep *) self->trace->steps->pdata[i])->message->service;

    if (!listed[service]) {
      oh_sim_qmux_pack (rows, "122", service, 2, 99);
      listed[service] = TRUE;
      count++;
    }
  }
  oh_sim_qmux_add (fields, 0x01, "1b", count, rows);
}

static void
serve_control (OhSimWire *self, const OhSimQmux *request)
{
  g_autoptr (GByteArray) fields = g_byte_array_new ();

  oh_sim_qmux_add (fields, 0x02, "22", 0, 0);
  if (request->id == CTL_GET_VERSIONS)
    add_versions (self, fields);
  else if (request->id == CTL_ALLOCATE || request->id == CTL_RELEASE)
    oh_sim_qmux_add (fields, 0x01, "11", oh_sim_qmux_get_byte (request, 0x01, 0), CLIENT_ID);
  send_reply (self, request, fields);
}

static OhSimQmux *
take_message (OhSimWire *self)
{
  OhSimQmux *message;

  while ((message = oh_sim_qmux_take (self->input)) != NULL && message->service == 0) {
    serve_control (self, message);
    oh_sim_qmux_free (message);
  }
  return message;
}

static char *
take_line (OhSimWire *self)
{
  const guint8 *end;

  while (self->input->len > 0 && (end = memchr (self->input->data, '\r', self->input->len))) {
    gsize length = end - self->input->data;
    g_autofree char *line = g_strstrip (g_strndup ((const char *) self->input->data, length));

    g_byte_array_remove_range (self->input, 0, length + 1);
    if (*line != '\0')
      return g_steal_pointer (&line);
  }
  if (self->input->len > MAX_LINE_LENGTH)
    g_byte_array_set_size (self->input, 0);
  return NULL;
}

OhSimRequest *
oh_sim_wire_take (OhSimWire *self)
{
  OhSimRequest request = { 0 };

  if (!self->trace->qmi)
    request.key = take_line (self);
  else if ((request.message = take_message (self)) != NULL)
    request.key = oh_sim_trace_get_qmi_key (request.message);
  if (request.key == NULL)
    return NULL;

  /* For the log alone: the trace has the faults. */
  oh_sim_port_take_command (self->port, request.key);
  return g_memdup2 (&request, sizeof request);
}

void
oh_sim_wire_send (OhSimWire *self, const OhSimStep *step, const OhSimRequest *request)
{
  OhSimQmux indication;

  if (!self->trace->qmi) {
    g_byte_array_append (self->output, (const guint8 *) step->text->str, step->text->len);
  } else if (request != NULL) {
    send_reply (self, request->message, step->message->fields);
  } else {
    indication = *step->message;
    indication.client = CLIENT_ID;
    send_message (self, &indication);
  }
}

void
oh_sim_wire_refuse (OhSimWire *self, const OhSimRequest *request)
{
  static const guint8 refusal[] = "\r\nERROR\r\n";
  g_autoptr (GByteArray) fields = g_byte_array_new ();

  if (self->trace->qmi) {
    oh_sim_qmux_add (fields, 0x02, "22", 1, ERROR_NOT_SUPPORTED);
    send_reply (self, request->message, fields);
  } else {
    g_byte_array_append (self->output, refusal, sizeof refusal - 1);
  }
}

void
oh_sim_wire_flush (OhSimWire *self)
{
  oh_sim_port_write (self->port, self->output->data, self->output->len);
  g_byte_array_set_size (self->output, 0);
}
