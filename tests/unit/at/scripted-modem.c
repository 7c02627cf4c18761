/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "scripted-modem.h"

#include <fcntl.h>
#include <glib-unix.h>
#include <glib/gstdio.h>
#include <stdlib.h>

static void
flush (ScriptedModem *self)
{
  if (self->frozen)
    return;
  g_assert_cmpint (write (self->fd, self->backlog->str, self->backlog->len), ==,
                   self->backlog->len);
  g_string_truncate (self->backlog, 0);
}

void
scripted_modem_say (ScriptedModem *self, const char *lines)
{
  g_auto (GStrv) parts = g_strsplit (lines, "|", -1);

  for (char **line = parts; *line != NULL; line++)
    g_string_append_printf (self->backlog, "\r\n%s\r\n", *line);
  flush (self);
}

void
scripted_modem_thaw (ScriptedModem *self)
{
  self->frozen = FALSE;
  flush (self);
}

static gboolean
on_readable (int fd, GIOCondition condition, gpointer user_data)
{
  ScriptedModem *self = user_data;
  char data[256];
  gssize length = read (fd, data, sizeof data);

  for (gssize i = 0; i < length; i++) {
    const char *reply;

    if (data[i] != '\r') {
      g_string_append_c (self->input, data[i]);
      continue;
    }
    reply = g_hash_table_lookup (self->replies, self->input->str);
    g_ptr_array_add (self->commands, g_strdup (self->input->str));
    g_string_truncate (self->input, 0);
    scripted_modem_say (self, reply != NULL ? reply : "OK");
  }
  return G_SOURCE_CONTINUE;
}

void
scripted_modem_on (ScriptedModem *self, const char *command, const char *reply)
{
  g_hash_table_insert (self->replies, g_strdup (command), g_strdup (reply));
}

guint
scripted_modem_count (ScriptedModem *self, const char *command)
{
  guint count = 0;

  for (guint i = 0; i < self->commands->len; i++)
    count += g_str_equal (g_ptr_array_index (self->commands, i), command);
  return count;
}

ScriptedModem *
scripted_modem_new (void)
{
  ScriptedModem *self = g_new0 (ScriptedModem, 1);

  self->fd = posix_openpt (O_RDWR | O_NOCTTY | O_NONBLOCK);
  g_assert_no_errno (unlockpt (self->fd));
  self->path = g_strdup (ptsname (self->fd));
  /* Otherwise the pty hangs up whenever the driver closes it. */
  self->keep_open_fd = open (self->path, O_RDWR | O_NOCTTY);
  self->read_id = g_unix_fd_add (self->fd, G_IO_IN, on_readable, self);
  self->commands = g_ptr_array_new_with_free_func (g_free);
  self->input = g_string_new (NULL);
  self->backlog = g_string_new (NULL);
  self->replies = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  scripted_modem_on (self, "AT+CMEE?", "+CMEE: 1|OK");
  return self;
}

void
scripted_modem_unplug (ScriptedModem *self)
{
  if (self->read_id == 0)
    return;
  g_clear_handle_id (&self->read_id, g_source_remove);
  g_close (self->fd, NULL);
  g_close (self->keep_open_fd, NULL);
}

void
scripted_modem_free (ScriptedModem *self)
{
  scripted_modem_unplug (self);
  g_ptr_array_unref (self->commands);
  g_string_free (self->input, TRUE);
  g_string_free (self->backlog, TRUE);
  g_hash_table_unref (self->replies);
  g_free (self->path);
  g_free (self);
}
