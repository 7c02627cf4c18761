/* SPDX-License-Identifier: LGPL-2.1-or-later */

#define G_LOG_DOMAIN "OhModem"

#include "core/modems/oh-spare-port.h"

#include <fcntl.h>
#include <glib-unix.h>
#include <termios.h>

/* Bounds the queries that a talkative port can cause. */
#define PAUSE_MS 250

struct _OhSparePort {
  OhDriver *driver;
  int fd;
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

  self->source = g_unix_fd_add (self->fd, G_IO_IN, on_readable, self);
}

/* Raw, since a terminal starts out echoing what it receives. */
static int
open_serial (const char *path)
{
  int fd = open (path, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  struct termios settings;

  if (fd >= 0 && tcgetattr (fd, &settings) == 0) {
    cfmakeraw (&settings);
    settings.c_cflag = (settings.c_cflag | CLOCAL | CREAD) & ~HUPCL;
    if (tcsetattr (fd, TCSANOW, &settings) == 0)
      return fd;
  }

  g_debug ("Cannot listen on %s: %s", path, g_strerror (errno));
  if (fd >= 0)
    close (fd);
  return -1;
}

OhSparePort *
oh_spare_port_open (const OhModemSpec *spec, OhDriver *driver)
{
  const OhPort *first = spec->ports->pdata[0];

  for (guint i = 1; i < spec->ports->len; i++) {
    const OhPort *port = spec->ports->pdata[i];
    int fd = g_str_equal (port->protocol, first->protocol) ? -1 : open_serial (port->address);

    if (fd >= 0) {
      OhSparePort *self = g_new0 (OhSparePort, 1);

      self->driver = g_object_ref (driver);
      self->fd = fd;
      listen_again (self);
      return self;
    }
  }
  return NULL;
}

void
oh_spare_port_close (OhSparePort *self)
{
  g_clear_handle_id (&self->source, g_source_remove);
  close (self->fd);
  g_object_unref (self->driver);
  g_free (self);
}
