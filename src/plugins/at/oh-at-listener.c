/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "plugins/at/oh-at-listener.h"

#include "common/oh-object.h"
#include "plugins/at/oh-at-port.h"

struct _OhAtListener {
  GObject parent_instance;
  GPtrArray *ports;
};

G_DEFINE_FINAL_TYPE (OhAtListener, oh_at_listener, G_TYPE_OBJECT)

static guint ring_signal;

static void
on_line (OhAtListener *self, const char *line)
{
  static const char *const reports[] = { "RING", "+CRING:", "+CCWA:", "NO CARRIER" };

  for (gsize i = 0; i < G_N_ELEMENTS (reports); i++) {
    if (g_str_has_prefix (line, reports[i]))
      g_signal_emit (self, ring_signal, 0);
  }
}

static void
on_closed (OhAtPort *port, const GError *error)
{
  g_debug ("Not listening for rings: %s", error->message);
}

OhAtListener *
oh_at_listener_new (const OhModemSpec *spec)
{
  OhAtListener *self = g_object_new (OH_TYPE_AT_LISTENER, NULL);

  for (guint i = 0; i < spec->ports->len; i++) {
    const OhPort *entry = g_ptr_array_index (spec->ports, i);
    OhAtPort *port;

    if (!g_str_equal (entry->protocol, "at"))
      continue;
    port = oh_at_port_new (spec, i);
    g_signal_connect_object (port, "line", G_CALLBACK (on_line), self, G_CONNECT_SWAPPED);
    g_signal_connect (port, "closed", G_CALLBACK (on_closed), NULL);
    g_ptr_array_add (self->ports, port);
  }
  return self;
}

static void
oh_at_listener_finalize (GObject *object)
{
  OhAtListener *self = OH_AT_LISTENER (object);

  for (guint i = 0; i < self->ports->len; i++)
    oh_at_port_close (g_ptr_array_index (self->ports, i));
  g_ptr_array_unref (self->ports);
  G_OBJECT_CLASS (oh_at_listener_parent_class)->finalize (object);
}

static void
oh_at_listener_class_init (OhAtListenerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_at_listener_finalize;

  ring_signal = oh_signal_new (klass, "ring", 0);
}

static void
oh_at_listener_init (OhAtListener *self)
{
  self->ports = g_ptr_array_new_with_free_func (g_object_unref);
}
