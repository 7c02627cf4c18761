/* SPDX-License-Identifier: LGPL-2.1-or-later */

#define G_LOG_DOMAIN "OhContacts"

#include "config.h"

#include "ui-bridge/contacts/oh-evolution-book.h"

#include "common/oh-object.h"
#include "ui-bridge/contacts/oh-vcard.h"
#include "ui-bridge/oh-async.h"

#define BOOK_INTERFACE OH_EDS ".AddressBook"
#define VIEW_INTERFACE OH_EDS ".AddressBookView"
#define EVERY_CONTACT "(contains \"x-evolution-any-field\" \"\")"

typedef enum {
  STEP_CREATE,
  STEP_OPEN,
  STEP_GET_VIEW,
  STEP_START_VIEW,
} Step;

struct _OhEvolutionBook {
  GObject parent_instance;
  GDBusConnection *session;
  char *uid;
  GHashTable *contacts; /* by their uid */
  OhBookStatus status;
  Step step;
  char *bus_name;
  char *path;
  GCancellable *opening;
  guint watch;
  guint subscription;
};

G_DEFINE_FINAL_TYPE (OhEvolutionBook, oh_evolution_book, G_TYPE_OBJECT)

static guint changed_signal;

static void
close_book (OhEvolutionBook *self)
{
  if (self->path != NULL)
    g_dbus_connection_call (self->session, self->bus_name, self->path, BOOK_INTERFACE, "Close",
                            NULL, NULL, G_DBUS_CALL_FLAGS_NO_AUTO_START, -1, NULL, NULL, NULL);
  if (self->subscription != 0)
    g_dbus_connection_signal_unsubscribe (self->session, self->subscription);
  self->subscription = 0;
  oh_cancel (&self->opening);
  g_clear_handle_id (&self->watch, g_bus_unwatch_name);
  g_clear_pointer (&self->bus_name, g_free);
  g_clear_pointer (&self->path, g_free);
}

static void
fail (OhEvolutionBook *self, const char *reason)
{
  g_message ("An address book cannot be read, so no caller counts as a stranger: %s", reason);
  close_book (self);
  self->status = OH_BOOK_BROKEN;
  g_signal_emit (self, changed_signal, 0);
}

/* @items are pairs of a vCard and its uid. */
static void
store (OhEvolutionBook *self, const char **items)
{
  for (; items[0] != NULL && items[1] != NULL; items += 2) {
    g_autoptr (GPtrArray) parsed = oh_vcard_parse (items[0], strlen (items[0]));

    if (parsed->len > 0)
      g_hash_table_insert (self->contacts, g_strdup (items[1]),
                           g_ptr_array_steal_index (parsed, 0));
    else
      g_hash_table_remove (self->contacts, items[1]);
  }
}

static void
on_view_signal (GDBusConnection *connection, const char *sender, const char *path,
                const char *interface, const char *name, GVariant *parameters, gpointer user_data)
{
  OhEvolutionBook *self = user_data;
  g_autofree const char **items = NULL;
  const char *error_name;

  if (g_str_equal (name, "Complete") &&
      g_variant_is_of_type (parameters, G_VARIANT_TYPE ("(ss)"))) {
    g_variant_get_child (parameters, 0, "&s", &error_name);
    if (*error_name != '\0') {
      fail (self, error_name);
    } else {
      self->status = OH_BOOK_READY;
      g_signal_emit (self, changed_signal, 0);
    }
  } else if (g_variant_is_of_type (parameters, G_VARIANT_TYPE ("(as)"))) {
    g_variant_get (parameters, "(^a&s)", &items);
    if (g_str_equal (name, "ObjectsAdded") || g_str_equal (name, "ObjectsModified"))
      store (self, items);
    for (guint i = 0; g_str_equal (name, "ObjectsRemoved") && items[i] != NULL; i++)
      g_hash_table_remove (self->contacts, items[i]);
  }
}

static void
on_vanished (GDBusConnection *connection, const char *name, gpointer user_data)
{
  OhEvolutionBook *self = user_data;

  g_clear_pointer (&self->path, g_free);
  fail (self, "its server has exited");
}

static void on_step_done (GObject *source, GAsyncResult *result, gpointer user_data);

static void
take_step (OhEvolutionBook *self, Step step, const char *path, const char *interface,
           const char *method, GVariant *parameters, const char *reply_type)
{
  self->step = step;
  g_dbus_connection_call (self->session, self->bus_name, path, interface, method, parameters,
                          reply_type != NULL ? G_VARIANT_TYPE (reply_type) : NULL,
                          G_DBUS_CALL_FLAGS_NONE, -1, self->opening, on_step_done, self);
}

static void
open_book (OhEvolutionBook *self, GVariant *address)
{
  const char *bus_name;
  const char *path;

  g_variant_get (address, "(&s&s)", &path, &bus_name);
  if (!g_variant_is_object_path (path) || !g_dbus_is_name (bus_name)) {
    fail (self, "its address is malformed");
    return;
  }

  oh_set_str (&self->path, path);
  oh_set_str (&self->bus_name, bus_name);
  self->watch = g_bus_watch_name_on_connection (
      self->session, bus_name, G_BUS_NAME_WATCHER_FLAGS_NONE, NULL, on_vanished, self, NULL);
  take_step (self, STEP_OPEN, path, BOOK_INTERFACE, "Open", NULL, NULL);
}

static void
on_step_done (GObject *source, GAsyncResult *result, gpointer user_data)
{
  OhEvolutionBook *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GVariant) reply =
      g_dbus_connection_call_finish (G_DBUS_CONNECTION (source), result, &error);
  const char *view;

  if (reply == NULL) {
    if (!oh_is_cancelled (error))
      fail (self, error->message);
    return;
  }

  switch (self->step) {
  case STEP_CREATE:
    open_book (self, reply);
    break;
  case STEP_OPEN:
    take_step (self, STEP_GET_VIEW, self->path, BOOK_INTERFACE, "GetView",
               g_variant_new ("(s)", EVERY_CONTACT), "(o)");
    break;
  case STEP_GET_VIEW:
    g_variant_get (reply, "(&o)", &view);
    g_hash_table_remove_all (self->contacts);
    self->subscription = g_dbus_connection_signal_subscribe (
        self->session, self->bus_name, VIEW_INTERFACE, NULL, view, NULL, G_DBUS_SIGNAL_FLAGS_NONE,
        on_view_signal, self, NULL);
    take_step (self, STEP_START_VIEW, view, VIEW_INTERFACE, "Start", NULL, NULL);
    break;
  case STEP_START_VIEW:
    break;
  }
}

void
oh_evolution_book_refresh (OhEvolutionBook *self)
{
  if (self->opening != NULL)
    return;

  self->status = OH_BOOK_LOADING;
  self->opening = g_cancellable_new ();
  self->bus_name = g_strdup (OH_EDS ".AddressBook10");
  take_step (self, STEP_CREATE, OH_EDS_PATH "/AddressBookFactory", OH_EDS ".AddressBookFactory",
             "OpenAddressBook", g_variant_new ("(s)", self->uid), "(ss)");
}

OhBookStatus
oh_evolution_book_get_status (OhEvolutionBook *self)
{
  return self->status;
}

const OhContact *
oh_evolution_book_pick (OhEvolutionBook *self, const OhContact *best, const char *const *spellings)
{
  GHashTableIter iter;
  gpointer contact;

  g_hash_table_iter_init (&iter, self->contacts);
  while (g_hash_table_iter_next (&iter, NULL, &contact))
    best = oh_contact_pick (best, contact, spellings);
  return best;
}

static void
oh_evolution_book_finalize (GObject *object)
{
  OhEvolutionBook *self = OH_EVOLUTION_BOOK (object);

  close_book (self);
  g_hash_table_unref (self->contacts);
  g_free (self->uid);
  G_OBJECT_CLASS (oh_evolution_book_parent_class)->finalize (object);
}

static void
oh_evolution_book_class_init (OhEvolutionBookClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_evolution_book_finalize;
  changed_signal = oh_signal_new (klass, "changed", 0);
}

static void
oh_evolution_book_init (OhEvolutionBook *self)
{
  self->contacts =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) oh_contact_free);
}

OhEvolutionBook *
oh_evolution_book_new (GDBusConnection *session, const char *uid)
{
  OhEvolutionBook *self = g_object_new (OH_TYPE_EVOLUTION_BOOK, NULL);

  self->session = session;
  self->uid = g_strdup (uid);
  return self;
}
