/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "config.h"

#include "plugins/trace/oh-trace-writer.h"

#include "common/oh-enum-types.h"
#include "plugins/trace/oh-at-mask.h"
#include "plugins/trace/oh-qmi-mask.h"

/* An AT line is held back until it is whole, as half of one cannot be understood. */
#define MAX_LINE_LENGTH 4096

typedef struct {
  OhAtMask *at;
  OhQmiMask qmi;
  GString *line[2]; /* by direction */
} Port;

struct _OhTraceWriter {
  GString *out;
  OhPseudonyms *pseudonyms;
  gboolean is_at;
  Port *ports;
  guint n_ports;
};

static void
begin_record (OhTraceWriter *self, GTimeSpan time, char mark)
{
  g_string_append_printf (self->out, "%d.%03d %c ", (int) (time / G_TIME_SPAN_SECOND),
                          (int) (time % G_TIME_SPAN_SECOND / G_TIME_SPAN_MILLISECOND), mark);
}

static void
append_escaped (GString *out, const char *text, gsize length)
{
  for (gsize i = 0; i < length; i++) {
    if (text[i] == '\r' || text[i] == '\n')
      g_string_append (out, text[i] == '\r' ? "\\r" : "\\n");
    else if (text[i] == '\\')
      g_string_append (out, "\\\\");
    /* Editors drop a space at the end of a line. */
    else if (!g_ascii_isprint (text[i]) || (text[i] == ' ' && i == length - 1))
      g_string_append_printf (out, "\\x%02x", (guint8) text[i]);
    else
      g_string_append_c (out, text[i]);
  }
}

static GString *
format_at (Port *port, OhTrafficDirection direction, const guint8 *data, gsize length,
           gboolean setting_up)
{
  GString *text = g_string_new (NULL);
  GString *line = port->line[direction];

  for (gsize i = 0; i < length; i++) {
    if (data[i] != '\r' && data[i] != '\n' && data[i] != '\0') {
      if (line->len < MAX_LINE_LENGTH)
        g_string_append_c (line, data[i]);
      continue;
    }

    if (line->len > 0 && direction == OH_TRAFFIC_SENT)
      oh_at_mask_command (port->at, line->str, setting_up);
    else if (line->len > 0)
      oh_at_mask_reply (port->at, line->str);
    g_string_append_c (line, data[i]);
    append_escaped (text, line->str, line->len);
    g_string_truncate (line, 0);
  }
  return text;
}

static GString *
format_qmi (OhTraceWriter *self, Port *port, const guint8 *data, gsize length)
{
  g_autofree guint8 *masked = g_memdup2 (data, length);
  GString *text = g_string_new (NULL);

  oh_qmi_mask_message (&port->qmi, self->pseudonyms, masked, length);
  for (gsize i = 0; i < length; i++)
    g_string_append_printf (text, "%02x", masked[i]);
  return text;
}

void
oh_trace_writer_add_traffic (OhTraceWriter *self, GTimeSpan time, guint port,
                             OhTrafficDirection direction, const guint8 *data, gsize length,
                             gboolean setting_up)
{
  g_autoptr (GString) text = NULL;

  g_return_if_fail (port < self->n_ports);

  text = self->is_at ? format_at (&self->ports[port], direction, data, length, setting_up)
                     : format_qmi (self, &self->ports[port], data, length);
  if (text->len > 0) {
    begin_record (self, time, direction == OH_TRAFFIC_SENT ? '>' : '<');
    g_string_append_printf (self->out, "%u %s\n", port, text->str);
  }
}

static void
append_number (OhTraceWriter *self, const char *number)
{
  g_autofree char *masked = g_strdup (number);

  oh_pseudonyms_replace_number (self->pseudonyms, masked, strlen (masked));
  g_string_append_printf (self->out, " %s", masked);
}

void
oh_trace_writer_add_operation (OhTraceWriter *self, GTimeSpan time, const OhOp *op)
{
  static const char *const names[] = {
    [OH_OP_DIAL] = "dial",
    [OH_OP_ANSWER] = "answer",
    [OH_OP_END] = "end",
    [OH_OP_SWAP] = "swap",
    [OH_OP_END_AND_SWAP] = "end-and-swap",
    [OH_OP_MERGE] = "merge",
    [OH_OP_SPLIT] = "split",
    [OH_OP_TRANSFER] = "transfer",
    [OH_OP_DEFLECT] = "deflect",
    [OH_OP_TONE] = "tone",
    [OH_OP_RADIO_ON] = "radio-on",
    [OH_OP_RADIO_OFF] = "radio-off",
  };

  /* Further attempts are the daemon's own idea. */
  if (op->attempt > 0 || op->kind >= G_N_ELEMENTS (names))
    return;

  begin_record (self, time, '!');
  g_string_append (self->out, names[op->kind]);
  if (op->call != NULL && op->kind != OH_OP_DIAL)
    g_string_append_printf (self->out, " %u", op->call->index);
  if (op->kind == OH_OP_DIAL || op->kind == OH_OP_DEFLECT)
    append_number (self, op->text);
  if (op->kind == OH_OP_DIAL)
    g_string_append_printf (self->out, " %s", oh_enum_to_nick (OH_TYPE_CALLER_ID, op->caller_id));
  g_string_append_c (self->out, '\n');
}

void
oh_trace_writer_add_call (OhTraceWriter *self, GTimeSpan time, const OhCallInfo *call)
{
  begin_record (self, time, '=');
  g_string_append_printf (self->out, "%u %s", call->index,
                          oh_enum_to_nick (OH_TYPE_CALL_STATE, call->state));
  if (call->number != NULL && call->direction == OH_DIRECTION_INCOMING)
    append_number (self, call->number);
  g_string_append_c (self->out, '\n');
}

gboolean
oh_trace_writer_supports (const char *protocol)
{
  return g_strv_contains ((const char *const[]){ "at", "qmi", "qmi-proxy", NULL }, protocol);
}

OhTraceWriter *
oh_trace_writer_new (const OhModemSpec *spec, GString *out)
{
  OhTraceWriter *self = g_new0 (OhTraceWriter, 1);
  const OhPort *first = spec->ports->pdata[0];

  self->out = out;
  self->pseudonyms = oh_pseudonyms_new ();
  self->is_at = g_str_equal (first->protocol, "at");
  self->n_ports = spec->ports->len;
  self->ports = g_new0 (Port, self->n_ports);
  for (guint i = 0; i < self->n_ports; i++) {
    self->ports[i].at = oh_at_mask_new (self->pseudonyms);
    self->ports[i].line[OH_TRAFFIC_SENT] = g_string_new (NULL);
    self->ports[i].line[OH_TRAFFIC_RECEIVED] = g_string_new (NULL);
  }

  g_string_append_printf (out, "offhook-trace 1\nversion %s\nprotocol %s\n", PACKAGE_VERSION,
                          self->is_at ? "at" : "qmi");
  if (spec->family != NULL)
    g_string_append_printf (out, "family %s\n", spec->family);
  return self;
}

void
oh_trace_writer_free (OhTraceWriter *self)
{
  for (guint i = 0; i < self->n_ports; i++) {
    oh_at_mask_free (self->ports[i].at);
    g_string_free (self->ports[i].line[OH_TRAFFIC_SENT], TRUE);
    g_string_free (self->ports[i].line[OH_TRAFFIC_RECEIVED], TRUE);
  }
  g_free (self->ports);
  oh_pseudonyms_free (self->pseudonyms);
  g_free (self);
}
