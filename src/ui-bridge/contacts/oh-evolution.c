/* SPDX-License-Identifier: LGPL-2.1-or-later */

#define G_LOG_DOMAIN "OhContacts"

#include "config.h"

#include "ui-bridge/contacts/oh-evolution.h"

#include "common/oh-object.h"
#include "ui-bridge/contacts/oh-evolution-book.h"
#include "ui-bridge/oh-async.h"
#include "ui-bridge/oh-variant.h"

#define REGISTRY OH_EDS ".Sources5"

struct _OhEvolution {
  GObject parent_instance;
  GDBusConnection *session;
  GHashTable *books;   /* by the uid of their source */
  OhBookStatus status; /* of the list of books */
  GCancellable *listing;
  guint subscription;
};

G_DEFINE_FINAL_TYPE (OhEvolution, oh_evolution, G_TYPE_OBJECT)

static guint changed_signal;

static void
emit_changed (OhEvolution *self)
{
  g_signal_emit (self, changed_signal, 0);
}

static gboolean
is_personal_book (const char *description)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autofree char *backend = NULL;
  g_autofree char *enabled = NULL;

  g_key_file_load_from_data (file, description, -1, G_KEY_FILE_NONE, NULL);
  backend = g_key_file_get_string (file, "Address Book", "BackendName", NULL);
  enabled = g_key_file_get_string (file, "Data Source", "Enabled", NULL);

  /* A company's directory is no list of acquaintances, and is too big to copy. */
  return backend != NULL && !g_str_equal (backend, "ldap") && g_strcmp0 (enabled, "false") != 0;
}

static void
read_source (OhEvolution *self, GHashTable *old, GVariant *interfaces)
{
  g_autoptr (GVariant) source =
      g_variant_lookup_value (interfaces, OH_EDS ".Source", G_VARIANT_TYPE_VARDICT);
  OhEvolutionBook *book;
  const char *uid;

  if (source == NULL || !is_personal_book (oh_dict_get_string (source, "Data")))
    return;

  uid = oh_dict_get_string (source, "UID");
  book = g_hash_table_lookup (old, uid);
  if (book != NULL) {
    g_object_ref (book);
  } else {
    book = oh_evolution_book_new (self->session, uid);
    g_signal_connect_object (book, "changed", G_CALLBACK (emit_changed), self, G_CONNECT_SWAPPED);
    oh_evolution_book_refresh (book);
  }
  g_hash_table_insert (self->books, g_strdup (uid), book);
}

static void
on_listed (GObject *source, GAsyncResult *result, gpointer user_data)
{
  OhEvolution *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GVariant) reply =
      g_dbus_connection_call_finish (G_DBUS_CONNECTION (source), result, &error);

  if (oh_is_cancelled (error))
    return;

  if (reply != NULL) {
    g_autoptr (GHashTable) old = self->books;
    g_autoptr (GVariantIter) objects = NULL;
    GVariant *interfaces;

    self->status = OH_BOOK_READY;
    self->books = g_hash_table_new_similar (old);
    g_variant_get (reply, "(a{oa{sa{sv}}})", &objects);
    while (g_variant_iter_loop (objects, "{&o@a{sa{sv}}}", NULL, &interfaces))
      read_source (self, old, interfaces);
  } else if (oh_is_absent (error)) {
    self->status = OH_BOOK_ABSENT;
  } else {
    g_message ("Cannot list the address books: %s", error->message);
    self->status = OH_BOOK_BROKEN;
  }
  emit_changed (self);
}

static void
list_books (OhEvolution *self)
{
  oh_cancel (&self->listing);
  self->listing = g_cancellable_new ();
  self->status = OH_BOOK_LOADING;
  g_dbus_connection_call (self->session, REGISTRY, OH_EDS_PATH "/SourceManager",
                          OH_OBJECT_MANAGER_INTERFACE, "GetManagedObjects", NULL,
                          OH_MANAGED_OBJECTS_TYPE, G_DBUS_CALL_FLAGS_NONE, -1, self->listing,
                          on_listed, self);
}

static void
on_registry_signal (GDBusConnection *connection, const char *sender, const char *path,
                    const char *interface, const char *name, GVariant *parameters, gpointer self)
{
  g_autoptr (GVariant) changes = NULL;

  if (g_variant_is_of_type (parameters, G_VARIANT_TYPE ("(sa{sv}as)")))
    changes = g_variant_get_child_value (parameters, 1);
  if (g_strcmp0 (interface, OH_OBJECT_MANAGER_INTERFACE) == 0 ||
      (changes != NULL && *oh_dict_get_string (changes, "Data") != '\0'))
    list_books (self);
}

void
oh_evolution_refresh (OhEvolution *self)
{
  GHashTableIter iter;
  gpointer book;

  if (self->subscription == 0)
    self->subscription = g_dbus_connection_signal_subscribe (self->session, REGISTRY, NULL, NULL,
                                                             NULL, NULL, G_DBUS_SIGNAL_FLAGS_NONE,
                                                             on_registry_signal, self, NULL);
  if (self->status == OH_BOOK_ABSENT || self->status == OH_BOOK_BROKEN)
    list_books (self);

  g_hash_table_iter_init (&iter, self->books);
  while (g_hash_table_iter_next (&iter, NULL, &book))
    oh_evolution_book_refresh (book);
}

OhBookStatus
oh_evolution_get_status (OhEvolution *self)
{
  OhBookStatus status = self->status;
  GHashTableIter iter;
  gpointer book;

  g_hash_table_iter_init (&iter, self->books);
  while (g_hash_table_iter_next (&iter, NULL, &book))
    status = MAX (status, oh_evolution_book_get_status (book));
  return status;
}

const OhContact *
oh_evolution_pick (OhEvolution *self, const OhContact *best, const char *const *spellings)
{
  GHashTableIter iter;
  gpointer book;

  g_hash_table_iter_init (&iter, self->books);
  while (g_hash_table_iter_next (&iter, NULL, &book))
    best = oh_evolution_book_pick (book, best, spellings);
  return best;
}

static void
oh_evolution_finalize (GObject *object)
{
  OhEvolution *self = OH_EVOLUTION (object);

  if (self->subscription != 0)
    g_dbus_connection_signal_unsubscribe (self->session, self->subscription);
  oh_cancel (&self->listing);
  g_hash_table_unref (self->books);
  G_OBJECT_CLASS (oh_evolution_parent_class)->finalize (object);
}

static void
oh_evolution_class_init (OhEvolutionClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_evolution_finalize;
  changed_signal = oh_signal_new (klass, "changed", 0);
}

static void
oh_evolution_init (OhEvolution *self)
{
  self->books = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
}

OhEvolution *
oh_evolution_new (GDBusConnection *session)
{
  OhEvolution *self = g_object_new (OH_TYPE_EVOLUTION, NULL);

  self->session = session;
  return self;
}
