/* SPDX-License-Identifier: LGPL-2.1-or-later */

#define G_LOG_DOMAIN "OhModem"

#include "core/modems/oh-spare-port.h"

#include <fcntl.h>
#include <gio/gunixinputstream.h>
#include <glib-unix.h>
#include <termios.h>

/* Bounds the queries that a talkative port can cause. */
#define PAUSE_MS 250

struct _OhSparePort {
  OhDriver *driver;
  GCancellable *opening;
  GUnixInputStream *stream;
  guint source;
};

static void listen_again (gpointer user_data);

static gboolean
on_readable (int fd, GIOCondition condition, gpointer user_data)
{
  OhSparePort *self = user_data;
  char data[4096];
  gssize length = read (fd, data, sizeof data);

  if (length < 0 && (errno == EAGAIN || errno == EINTR) && condition == G_IO_IN)
    return G_SOURCE_CONTINUE;

  /* A port that has hung up is udev's to report. */
  self->source = 0;
  if (length > 0) {
    self->source = g_timeout_add_once (PAUSE_MS, listen_again, self);
    oh_driver_report_change (self->driver, OH_CAUSE_UNKNOWN, NULL);
  }
  return G_SOURCE_REMOVE;
}

static void
listen_again (gpointer user_data)
{
  OhSparePort *self = user_data;

  self->source =
      g_unix_fd_add (g_unix_input_stream_get_fd (self->stream), G_IO_IN, on_readable, self);
}

/* A terminal starts out echoing what it receives, and some modems hang up when DTR drops. */
static gboolean
make_raw (int fd)
{
  struct termios settings;

  if (tcgetattr (fd, &settings) < 0)
    return FALSE;

  cfmakeraw (&settings);
  settings.c_cflag = (settings.c_cflag | CLOCAL | CREAD) & ~HUPCL;
  return tcsetattr (fd, TCSANOW, &settings) == 0;
}

/* A USB serial driver waits for the device inside open(). */
static void
open_in_thread (GTask *task, gpointer source, gpointer path, GCancellable *cancellable)
{
  int fd = open (path, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  g_autoptr (GInputStream) stream = fd >= 0 ? g_unix_input_stream_new (fd, TRUE) : NULL;

  if (stream != NULL && make_raw (fd))
    g_task_return_pointer (task, g_steal_pointer (&stream), g_object_unref);
  else
    g_task_return_new_error (task, G_IO_ERROR, G_IO_ERROR_FAILED, "Cannot listen on %s: %s",
                             (const char *) path, g_strerror (errno));
}

static void
on_opened (GObject *source, GAsyncResult *result, gpointer user_data)
{
  OhSparePort *self = user_data;
  g_autoptr (GError) error = NULL;
  GUnixInputStream *stream = g_task_propagate_pointer (G_TASK (result), &error);

  if (stream == NULL) {
    g_debug ("%s", error->message);
    return;
  }
  self->stream = stream;
  listen_again (self);
}

static const OhPort *
find_spare (const OhModemSpec *spec)
{
  const OhPort *first = spec->ports->pdata[0];

  for (guint i = 1; i < spec->ports->len; i++) {
    const OhPort *port = spec->ports->pdata[i];

    if (!g_str_equal (port->protocol, first->protocol))
      return port;
  }
  return NULL;
}

OhSparePort *
oh_spare_port_open (const OhModemSpec *spec, OhDriver *driver)
{
  const OhPort *port = find_spare (spec);
  g_autoptr (GTask) task = NULL;
  OhSparePort *self;

  if (port == NULL)
    return NULL;

  self = g_new0 (OhSparePort, 1);
  self->driver = g_object_ref (driver);
  self->opening = g_cancellable_new ();
  task = g_task_new (NULL, self->opening, on_opened, self);
  g_task_set_task_data (task, g_strdup (port->address), g_free);
  g_task_run_in_thread (task, open_in_thread);
  return self;
}

void
oh_spare_port_close (OhSparePort *self)
{
  g_cancellable_cancel (self->opening);
  g_object_unref (self->opening);
  g_clear_handle_id (&self->source, g_source_remove);
  g_clear_object (&self->stream);
  g_object_unref (self->driver);
  g_free (self);
}
