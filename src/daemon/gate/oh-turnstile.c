/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "daemon/gate/oh-turnstile.h"

/* A filter cannot add a message to the incoming stream, but it can replace one. So the daemon sends
 * itself this signal, and the filter swaps it for the call whose number it carries. */
#define TICKET_PATH "/org/offhook/Gate"
#define TICKET_INTERFACE "org.offhook.Gate1"
#define TICKET_MEMBER "Ticket"

struct _OhTurnstile {
  GDBusConnection *bus;
  OhTurnstileFunc on_call;
  gpointer user_data;
  guint32 last_ticket;

  GMutex lock; /* the filter runs in GDBus's thread */
  GHashTable *admitted;
};

typedef struct {
  OhTurnstile *turnstile;
  GDBusMessage *call;
} Arrival;

static gboolean
on_arrival (gpointer user_data)
{
  g_autofree Arrival *arrival = user_data;
  g_autoptr (GDBusMessage) call = arrival->call;

  if (arrival->turnstile->on_call != NULL)
    arrival->turnstile->on_call (call, arrival->turnstile->user_data);
  return G_SOURCE_REMOVE;
}

static GDBusMessage *
redeem (OhTurnstile *self, GDBusMessage *ticket)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  gpointer call = NULL;
  guint32 number;

  g_variant_get (g_dbus_message_get_body (ticket), "(u)", &number);
  g_hash_table_steal_extended (self->admitted, GUINT_TO_POINTER (number), NULL, &call);
  g_object_unref (ticket);
  return call;
}

static GDBusMessage *
filter_incoming (GDBusConnection *bus, GDBusMessage *message, gboolean incoming, gpointer user_data)
{
  if (!incoming)
    return message;

  if (g_dbus_message_get_message_type (message) == G_DBUS_MESSAGE_TYPE_METHOD_CALL) {
    Arrival *arrival = g_new (Arrival, 1);

    *arrival = (Arrival){ user_data, message };
    g_idle_add_full (G_PRIORITY_DEFAULT, on_arrival, arrival, NULL);
    return NULL;
  }

  /* The bus fills in the sender, so nobody else can make a ticket. */
  if (g_strcmp0 (g_dbus_message_get_sender (message), g_dbus_connection_get_unique_name (bus)) ==
          0 &&
      g_strcmp0 (g_dbus_message_get_interface (message), TICKET_INTERFACE) == 0)
    return redeem (user_data, message);
  return message;
}

void
oh_turnstile_admit (OhTurnstile *self, GDBusMessage *call)
{
  guint32 number = ++self->last_ticket;

  g_mutex_lock (&self->lock);
  g_hash_table_insert (self->admitted, GUINT_TO_POINTER (number), g_object_ref (call));
  g_mutex_unlock (&self->lock);

  g_dbus_connection_emit_signal (self->bus, g_dbus_connection_get_unique_name (self->bus),
                                 TICKET_PATH, TICKET_INTERFACE, TICKET_MEMBER,
                                 g_variant_new ("(u)", number), NULL);
}

void
oh_turnstile_lock (OhTurnstile *self)
{
  self->on_call = NULL;
}

static void
turnstile_free (gpointer data)
{
  OhTurnstile *self = data;

  g_hash_table_unref (self->admitted);
  g_mutex_clear (&self->lock);
  g_free (self);
}

OhTurnstile *
oh_turnstile_new (GDBusConnection *bus, OhTurnstileFunc on_call, gpointer user_data)
{
  OhTurnstile *self = g_new0 (OhTurnstile, 1);

  self->bus = bus;
  self->on_call = on_call;
  self->user_data = user_data;
  self->admitted = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);
  g_mutex_init (&self->lock);
  g_dbus_connection_add_filter (bus, filter_incoming, self, turnstile_free);
  return self;
}
