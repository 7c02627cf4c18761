/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "sim/oh-sim-port.h"

#include <glib-unix.h>

#include "common/oh-object.h"
#include "sim/oh-sim-endpoint.h"

/* Output that no client reads is dropped beyond this, as a modem's would be. */
#define MAX_BACKLOG (4 * 1024 * 1024)

struct _OhSimPort {
  GObject parent_instance;
  OhSimEndpoint *endpoint;
  OhSimScript *script;
  guint index;
  OhSimPortState state;

  int fd;
  guint read_watch;
  guint write_watch;
  GByteArray *backlog;
};

G_DEFINE_FINAL_TYPE (OhSimPort, oh_sim_port, G_TYPE_OBJECT)

static void
drop_client (OhSimPort *self)
{
  if (self->fd < 0)
    return;
  g_clear_handle_id (&self->read_watch, g_source_remove);
  g_clear_handle_id (&self->write_watch, g_source_remove);
  g_byte_array_set_size (self->backlog, 0);
  close (g_steal_fd (&self->fd));
  g_signal_emit_by_name (self, "reset");
}

static gboolean
on_readable (int fd, GIOCondition condition, gpointer data)
{
  OhSimPort *self = data;
  guint8 buffer[4096];
  gssize length = read (fd, buffer, sizeof buffer);

  if (length == 0 || (length < 0 && errno != EAGAIN && errno != EINTR)) {
    drop_client (self);
  } else if (length > 0) {
    g_autoptr (GBytes) bytes = g_bytes_new (buffer, length);

    oh_sim_endpoint_touch (self->endpoint);
    if (self->state == OH_SIM_PORT_NORMAL)
      g_signal_emit_by_name (self, "received", bytes);
  }
  return G_SOURCE_CONTINUE;
}

static void
update_read_watch (OhSimPort *self)
{
  g_clear_handle_id (&self->read_watch, g_source_remove);
  if (self->fd >= 0 && self->state != OH_SIM_PORT_STALLED)
    self->read_watch = g_unix_fd_add (self->fd, G_IO_IN, on_readable, self);
}

/* The newest client wins: one that reconnects may be here before we have seen it leave. */
static void
on_client (int fd, gpointer data)
{
  OhSimPort *self = data;

  drop_client (self);
  self->fd = fd;
  update_read_watch (self);
}

static gboolean
flush (int fd, GIOCondition condition, gpointer data)
{
  OhSimPort *self = data;
  gssize written = write (fd, self->backlog->data, self->backlog->len);

  /* The reading side is left to notice that a client has gone. */
  if (written < 0)
    written = errno == EAGAIN || errno == EINTR ? 0 : self->backlog->len;
  g_byte_array_remove_range (self->backlog, 0, written);

  if (self->backlog->len == 0)
    g_clear_handle_id (&self->write_watch, g_source_remove);
  else if (self->write_watch == 0)
    self->write_watch = g_unix_fd_add (fd, G_IO_OUT, flush, self);
  return G_SOURCE_CONTINUE;
}

void
oh_sim_port_write (OhSimPort *self, gconstpointer data, gsize length)
{
  if (self->fd < 0 || length == 0 || self->state == OH_SIM_PORT_MUTE ||
      self->backlog->len > MAX_BACKLOG)
    return;
  g_byte_array_append (self->backlog, data, length);
  flush (self->fd, G_IO_OUT, self);
}

gboolean
oh_sim_port_set_state (OhSimPort *self, OhSimPortState state, GError **error)
{
  if (state == OH_SIM_PORT_GONE) {
    oh_sim_endpoint_close (self->endpoint);
    drop_client (self);
  } else if (self->state == OH_SIM_PORT_GONE && !oh_sim_endpoint_open (self->endpoint, error)) {
    return FALSE;
  }
  self->state = state;
  update_read_watch (self);
  return TRUE;
}

const char *
oh_sim_port_get_address (OhSimPort *self)
{
  return oh_sim_endpoint_get_address (self->endpoint);
}

guint
oh_sim_port_get_index (OhSimPort *self)
{
  return self->index;
}

const OhSimFault *
oh_sim_port_take_command (OhSimPort *self, const char *command)
{
  return oh_sim_script_take (self->script, self->index, command);
}

static void
oh_sim_port_dispose (GObject *object)
{
  OhSimPort *self = OH_SIM_PORT (object);

  g_clear_pointer (&self->endpoint, oh_sim_endpoint_free);
  drop_client (self);
  g_clear_pointer (&self->backlog, g_byte_array_unref);
  G_OBJECT_CLASS (oh_sim_port_parent_class)->dispose (object);
}

static void
oh_sim_port_class_init (OhSimPortClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = oh_sim_port_dispose;
  oh_signal_new (klass, "received", 1, G_TYPE_BYTES);
  oh_signal_new (klass, "reset", 0);
}

static void
oh_sim_port_init (OhSimPort *self)
{
  self->fd = -1;
  self->state = OH_SIM_PORT_GONE;
  self->backlog = g_byte_array_new ();
}

OhSimPort *
oh_sim_port_new (const char *spec, guint index, OhSimScript *script, GError **error)
{
  g_autoptr (OhSimPort) self = g_object_new (OH_TYPE_SIM_PORT, NULL);

  self->index = index;
  self->script = script;
  self->endpoint = oh_sim_endpoint_new (spec, on_client, self, error);
  if (self->endpoint == NULL || !oh_sim_port_set_state (self, OH_SIM_PORT_NORMAL, error))
    return NULL;
  return g_steal_pointer (&self);
}
