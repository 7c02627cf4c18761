/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The conversation on one AT port: lines in, replies and reports out. */

#include "sim/at/oh-sim-at-private.h"

#define MAX_LINE_LENGTH 4096

G_DEFINE_FINAL_TYPE (OhSimAt, oh_sim_at, G_TYPE_OBJECT)

static void process_input (OhSimAt *self);

static void
append_framed (OhSimAt *self, GString *out, const char *text)
{
  const char *end = oh_sim_at_has_quirk (self, "extra-cr") ? "\r\r\n" : "\r\n";

  g_string_append_printf (out, "%s%s%s", oh_sim_at_has_quirk (self, "bare-lf") ? "\n" : end, text,
                          end);
}

AtResult
oh_sim_at_reply (OhSimAt *self, const char *format, ...)
{
  va_list args;

  if (self->information->len > 0)
    g_string_append (self->information, "\r\n");
  va_start (args, format);
  g_string_append_vprintf (self->information, format, args);
  va_end (args);
  return AT_OK;
}

void
oh_sim_at_report (OhSimAt *self, const char *format, ...)
{
  const char *port = self->settings->report_port;
  g_autofree char *line = NULL;
  va_list args;

  if (!g_str_equal (port, "all") &&
      g_ascii_digit_value (*port) != (int) oh_sim_port_get_index (self->port))
    return;
  va_start (args, format);
  line = g_strdup_vprintf (format, args);
  va_end (args);
  append_framed (self, self->reports, line);
}

void
oh_sim_at_flush (OhSimAt *self)
{
  if (self->running)
    return;
  oh_sim_port_write (self->port, self->reports->str, self->reports->len);
  g_string_truncate (self->reports, 0);
}

static char *
format_result (OhSimAt *self, AtResult result)
{
  static const char *const basic[] = { "OK", "ERROR", "NO CARRIER", "BUSY", "NO ANSWER" };
  static const char *const verbose[] = {
    [AT_NOT_ALLOWED] = "operation not allowed",
    [AT_NOT_SUPPORTED] = "operation not supported",
    [AT_SIM_ABSENT] = "SIM not inserted",
    [AT_PIN_REQUIRED] = "SIM PIN required",
    [AT_PUK_REQUIRED] = "SIM PUK required",
    [AT_SIM_BUSY] = "SIM busy",
    [AT_INCORRECT_PASSWORD] = "incorrect password",
    [AT_PUK2_REQUIRED] = "SIM PUK2 required",
    [AT_NO_SERVICE] = "no network service",
    [AT_INCORRECT_PARAMETERS] = "Incorrect parameters",
  };

  if (result < 0)
    return g_strdup (basic[AT_OK - result]);
  switch (oh_sim_at_get (self, "+CMEE")) {
  case 1:
    return g_strdup_printf ("+CME ERROR: %d", result);
  case 2:
    return g_strdup_printf ("+CME ERROR: %s", verbose[result]);
  default:
    return g_strdup ("ERROR");
  }
}

static void
append_result (OhSimAt *self, GString *out, AtResult result)
{
  g_autofree char *text = format_result (self, result);

  append_framed (self, out, text);
}

static AtResult
execute (OhSimAt *self, const char *text, gsize length, GString *out)
{
  g_autoptr (GPtrArray) commands = oh_sim_at_parse (text, length);
  AtResult result = commands != NULL ? AT_OK : AT_ERROR;

  self->running = TRUE;
  for (guint i = 0; result == AT_OK && i < commands->len; i++) {
    result = oh_sim_at_dispatch (self, commands->pdata[i]);
    if (self->information->len > 0)
      append_framed (self, out, self->information->str);
    g_string_truncate (self->information, 0);
  }
  self->running = FALSE;
  return result;
}

static void
send_late_reply (OhSimAt *self)
{
  g_autofree char *reply = g_steal_pointer (&self->late_reply);

  oh_sim_port_write (self->port, reply, strlen (reply));
}

static void
on_late_timer (gpointer data)
{
  OhSimAt *self = data;

  self->late_timer = 0;
  send_late_reply (self);
  process_input (self);
}

static void
run_line (OhSimAt *self, const char *line, gsize length)
{
  const OhSimFault *fault = oh_sim_port_take_command (self->port, line);
  g_autoptr (GString) out = g_string_new (NULL);
  AtResult result = fault->execute ? execute (self, line + 2, length - 2, out) : AT_OK;

  if (fault->reply != NULL) {
    g_auto (GStrv) lines = g_strsplit (fault->reply, "\n", -1);

    g_string_truncate (out, 0);
    for (guint i = 0; lines[i] != NULL; i++)
      append_framed (self, out, lines[i]);
  } else if (result == AT_PENDING) {
    self->pending = TRUE;
  } else {
    append_result (self, out, result);
  }

  if (fault->delay > 0 || fault->until_next) {
    self->late_reply = g_strdup (out->str);
    if (!fault->until_next)
      self->late_timer = g_timeout_add_once (fault->delay, on_late_timer, self);
  } else {
    g_string_prepend (self->reports, out->str);
  }
  oh_sim_at_flush (self);
}

/* A modem does one command at a time: the others wait in its buffer. */
static void
process_input (OhSimAt *self)
{
  const char *end;

  while (!self->pending && self->late_timer == 0 &&
         (end = memchr (self->input->str, '\r', self->input->len)) != NULL) {
    g_autoptr (GString) line = g_string_new_len (self->input->str, end - self->input->str);
    gsize start = 0;

    g_string_erase (self->input, 0, line->len + 1);
    while (start < line->len && g_ascii_strncasecmp (line->str + start, "AT", 2) != 0)
      start++;
    if (start == line->len) {
      /* A modem ignores this, but a test wants to know that it was sent. */
      if (*g_strstrip (line->str) != '\0')
        oh_sim_port_take_command (self->port, line->str);
      continue;
    }

    if (self->late_reply != NULL)
      send_late_reply (self);
    if (oh_sim_at_get (self, "E") == 1)
      g_string_append_printf (self->reports, "%s\r", line->str + start);
    oh_sim_at_flush (self);
    run_line (self, line->str + start, line->len - start);
  }
}

static void
on_resume (gpointer data)
{
  OhSimAt *self = data;

  self->late_timer = 0;
  process_input (self);
}

void
oh_sim_at_finish (OhSimAt *self, AtResult result)
{
  if (!self->pending)
    return;
  self->pending = FALSE;
  append_result (self, self->reports, result);
  oh_sim_at_flush (self);

  /* Not at once: we may be inside a signal of the model, which the next command would change. */
  if (self->late_timer == 0)
    self->late_timer = g_idle_add_once (on_resume, self);
}

static void
on_received (OhSimAt *self, GBytes *bytes)
{
  gsize length;
  const char *data = g_bytes_get_data (bytes, &length);

  /* ITU-T V.250, section 5.6.1: what aborts a command is not part of the next. */
  if (self->pending && self->dialing_id != 0) {
    if (length > 1 || *data != '\n')
      oh_sim_at_abort_dial (self);
    return;
  }

  g_string_append_len (self->input, data, length);
  process_input (self);
  if (self->input->len > MAX_LINE_LENGTH)
    g_string_truncate (self->input, 0);
}

static void
on_reset (OhSimAt *self)
{
  g_string_truncate (self->input, 0);
  g_clear_pointer (&self->late_reply, g_free);
  g_clear_handle_id (&self->late_timer, g_source_remove);
  g_clear_handle_id (&self->tone_timer, g_source_remove);
  g_clear_handle_id (&self->clip_timer, g_source_remove);
  self->pending = FALSE;
  self->dialing_id = 0;
}

static void
oh_sim_at_finalize (GObject *object)
{
  OhSimAt *self = OH_SIM_AT (object);

  on_reset (self);
  g_hash_table_unref (self->registers);
  g_string_free (self->input, TRUE);
  g_string_free (self->information, TRUE);
  g_string_free (self->reports, TRUE);
  G_OBJECT_CLASS (oh_sim_at_parent_class)->finalize (object);
}

static void
oh_sim_at_class_init (OhSimAtClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_sim_at_finalize;
}

static void
oh_sim_at_init (OhSimAt *self)
{
  self->registers = g_hash_table_new (g_str_hash, g_str_equal);
  self->input = g_string_new (NULL);
  self->information = g_string_new (NULL);
  self->reports = g_string_new (NULL);
}

GObject *
oh_sim_at_new (OhSimModem *modem, OhSimPort *port)
{
  OhSimAt *self = g_object_new (OH_TYPE_SIM_AT, NULL);

  self->modem = modem;
  self->calls = oh_sim_modem_get_calls (modem);
  self->settings = oh_sim_modem_get_settings (modem);
  self->port = port;

  oh_sim_at_watch (self, port, "received", on_received);
  oh_sim_at_watch (self, port, "reset", on_reset);
  oh_sim_at_watch_vendor (self);
  oh_sim_at_watch_calls (self);
  oh_sim_at_watch_card (self);
  oh_sim_at_watch_network (self);
  oh_sim_at_watch_supplements (self);
  oh_sim_at_watch_ussd (self);
  g_signal_connect_object (self->calls, "changed", G_CALLBACK (oh_sim_at_flush), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_object (modem, "changed", G_CALLBACK (oh_sim_at_flush), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  return G_OBJECT (self);
}
