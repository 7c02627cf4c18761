/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "config.h"

#include "ui-bridge/contacts/oh-contacts.h"

#include <malloc.h>

#include "common/oh-bus.h"
#include "ui-bridge/contacts/oh-evolution.h"
#include "ui-bridge/contacts/oh-vcard-folders.h"

/* The daemon waits 500 ms for a standing. Nothing waits for a name. */
#define STANDING_PATIENCE_MS 400
#define NAME_PATIENCE_MS 10000

typedef struct {
  GStrv spellings;
  gboolean for_name;
  guint deadline;
} Request;

struct _OhContacts {
  GObject parent_instance;
  OhTelecom *telecom;
  OhVcardFolders *folders;
  OhEvolution *evolution;
  gboolean use_evolution;
  GPtrArray *waiting; /* GTasks, each with a Request */
  guint trim;
};

G_DEFINE_FINAL_TYPE (OhContacts, oh_contacts, G_TYPE_OBJECT)

static void
request_free (gpointer data)
{
  Request *request = data;

  g_clear_handle_id (&request->deadline, g_source_remove);
  g_strfreev (request->spellings);
  g_free (request);
}

static OhBookStatus
get_status (OhContacts *self)
{
  return MAX (oh_vcard_folders_get_status (self->folders),
              oh_evolution_get_status (self->evolution));
}

static const OhContact *
pick (OhContacts *self, GStrv spellings)
{
  const char *const *list = (const char *const *) spellings;

  return oh_evolution_pick (self->evolution, oh_vcard_folders_pick (self->folders, NULL, list),
                            list);
}

static void
answer (OhContacts *self, GTask *waiting)
{
  g_autoptr (GTask) task = g_object_ref (waiting);
  Request *request = g_task_get_task_data (task);
  const OhContact *contact = pick (self, request->spellings);

  g_clear_handle_id (&request->deadline, g_source_remove);
  g_ptr_array_remove (self->waiting, task);
  if (request->for_name)
    g_task_return_pointer (task, contact != NULL ? g_strdup (contact->name) : NULL, g_free);
  else if (contact != NULL)
    g_task_return_pointer (task, contact->favourite ? "favourite" : "contact", NULL);
  else
    g_task_return_pointer (task, get_status (self) == OH_BOOK_READY ? "stranger" : "unknown", NULL);
}

static gboolean
can_answer (OhContacts *self, const Request *request)
{
  if (get_status (self) != OH_BOOK_LOADING)
    return TRUE;
  return request->for_name && oh_vcard_folders_get_status (self->folders) != OH_BOOK_LOADING &&
         pick (self, request->spellings) != NULL;
}

/* Reading an address book takes far more memory than keeping its numbers. */
static void
trim (gpointer user_data)
{
  OH_CONTACTS (user_data)->trim = 0;
#ifdef __GLIBC__
  malloc_trim (0);
#endif
}

static void
on_source_changed (OhContacts *self)
{
  for (guint i = self->waiting->len; i-- > 0;) {
    if (can_answer (self, g_task_get_task_data (self->waiting->pdata[i])))
      answer (self, self->waiting->pdata[i]);
  }
  if (self->trim == 0)
    self->trim = g_idle_add_once (trim, self);
}

static void
on_deadline (gpointer task)
{
  ((Request *) g_task_get_task_data (task))->deadline = 0;
  answer (g_task_get_source_object (task), task);
}

static void
refresh (OhContacts *self)
{
  oh_vcard_folders_refresh (self->folders);
  if (self->use_evolution)
    oh_evolution_refresh (self->evolution);
}

/* Takes @task, and answers it once the sources are up to date. */
static void
enqueue (OhContacts *self, GTask *task)
{
  Request *request = g_task_get_task_data (task);

  request->deadline = g_timeout_add_once (
      request->for_name ? NAME_PATIENCE_MS : STANDING_PATIENCE_MS, on_deadline, task);
  g_ptr_array_add (self->waiting, task);
  refresh (self);
}

static GTask *
make_task (OhContacts *self, const char *const *spellings, gboolean for_name,
           GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (self, NULL, callback, user_data);
  Request *request = g_new (Request, 1);

  *request = (Request){ g_strdupv ((GStrv) spellings), for_name, 0 };
  g_task_set_task_data (task, request, request_free);
  return task;
}

const char *
oh_contacts_peek_name (OhContacts *self, const char *number)
{
  const OhContact *contact = pick (self, (char *[]){ (char *) number, NULL });

  return contact != NULL ? contact->name : NULL;
}

static void
on_spelled (GObject *source, GAsyncResult *result, gpointer task)
{
  g_autoptr (GVariant) reply = oh_telecom_call_finish (result, NULL);
  Request *request = g_task_get_task_data (task);

  if (reply != NULL) {
    g_strfreev (request->spellings);
    g_variant_get (reply, "(^as)", &request->spellings);
  }
  enqueue (g_task_get_source_object (task), task);
}

void
oh_contacts_lookup_name (OhContacts *self, const char *number, const char *line,
                         GAsyncReadyCallback callback, gpointer user_data)
{
  GVariantBuilder options = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE_VARDICT);

  if (g_variant_n_children (oh_telecom_get_properties (self->telecom, line, OH_LINE_INTERFACE)) > 0)
    g_variant_builder_add (&options, "{sv}", "line", g_variant_new_object_path (line));

  /* The daemon knows the country, and has libphonenumber. */
  oh_telecom_call (self->telecom, OH_TELECOM_PATH, OH_FILTERS_INTERFACE, "GetSpellings",
                   g_variant_new ("(sa{sv})", number, &options), G_VARIANT_TYPE ("(as)"), NULL,
                   on_spelled,
                   make_task (self, (const char *[]){ number, NULL }, TRUE, callback, user_data));
}

char *
oh_contacts_lookup_name_finish (GAsyncResult *result)
{
  return g_task_propagate_pointer (G_TASK (result), NULL);
}

void
oh_contacts_lookup_standing (OhContacts *self, const char *const *spellings,
                             GAsyncReadyCallback callback, gpointer user_data)
{
  enqueue (self, make_task (self, spellings, FALSE, callback, user_data));
}

const char *
oh_contacts_lookup_standing_finish (GAsyncResult *result)
{
  return g_task_propagate_pointer (G_TASK (result), NULL);
}

static void
oh_contacts_finalize (GObject *object)
{
  OhContacts *self = OH_CONTACTS (object);

  g_clear_handle_id (&self->trim, g_source_remove);
  g_object_unref (self->folders);
  g_object_unref (self->evolution);
  g_ptr_array_unref (self->waiting);
  G_OBJECT_CLASS (oh_contacts_parent_class)->finalize (object);
}

static void
oh_contacts_class_init (OhContactsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_contacts_finalize;
}

static void
oh_contacts_init (OhContacts *self)
{
  self->waiting = g_ptr_array_new_with_free_func (g_object_unref);
}

OhContacts *
oh_contacts_new (GDBusConnection *session, OhTelecom *telecom, OhConfig *config)
{
  OhContacts *self = g_object_new (OH_TYPE_CONTACTS, NULL);

  self->telecom = telecom;
  self->use_evolution = oh_config_get_boolean (config, "Contacts", "Evolution", TRUE);
  self->evolution = oh_evolution_new (session);
  self->folders = oh_vcard_folders_new (config);
  g_signal_connect_object (self->evolution, "changed", G_CALLBACK (on_source_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->folders, "changed", G_CALLBACK (on_source_changed), self,
                           G_CONNECT_SWAPPED);
  refresh (self);
  return self;
}
