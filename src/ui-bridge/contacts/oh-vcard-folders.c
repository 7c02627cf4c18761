/* SPDX-License-Identifier: LGPL-2.1-or-later */

#define G_LOG_DOMAIN "OhContacts"

#include "config.h"

#include "ui-bridge/contacts/oh-vcard-folders.h"

#include <glib/gstdio.h>

#include "common/oh-object.h"
#include "ui-bridge/contacts/oh-vcard.h"

#define MAX_DEPTH 3
#define MAX_FILE_SIZE (256 << 20)

/* The thread's, while it runs. */
typedef struct {
  GStrv folders;
  GPtrArray *files;
  GChecksum *checksum; /* of the files' names, sizes and times */
  char *known;         /* the last scan's */
  OhBookStatus status;
  GPtrArray *contacts; /* NULL if they have not changed */
} Scan;

struct _OhVcardFolders {
  GObject parent_instance;
  GStrv folders;
  GPtrArray *contacts;
  char *checksum;
  OhBookStatus status;
};

G_DEFINE_FINAL_TYPE (OhVcardFolders, oh_vcard_folders, G_TYPE_OBJECT)

static guint changed_signal;

static void
scan_free (gpointer data)
{
  Scan *scan = data;

  g_strfreev (scan->folders);
  g_ptr_array_unref (scan->files);
  g_checksum_free (scan->checksum);
  g_free (scan->known);
  g_clear_pointer (&scan->contacts, g_ptr_array_unref);
  g_free (scan);
}

static void
list_file (Scan *scan, const char *path, const GStatBuf *info)
{
  gint64 stamp[] = { info->st_size, info->st_ino, info->st_ctim.tv_sec, info->st_ctim.tv_nsec };
  g_autofree char *lower = g_ascii_strdown (path, -1);

  if (!g_str_has_suffix (lower, ".vcf") && !g_str_has_suffix (lower, ".vcard"))
    return;
  if (info->st_size > MAX_FILE_SIZE) {
    scan->status = OH_BOOK_BROKEN;
    return;
  }

  g_checksum_update (scan->checksum, (const guchar *) path, -1);
  g_checksum_update (scan->checksum, (const guchar *) stamp, sizeof stamp);
  g_ptr_array_add (scan->files, g_strdup (path));
}

static void
list_folder (Scan *scan, const char *folder, guint depth)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GDir) dir = g_dir_open (folder, 0, &error);
  const char *name;

  if (dir == NULL) {
    if (!g_error_matches (error, G_FILE_ERROR, G_FILE_ERROR_NOENT))
      scan->status = OH_BOOK_BROKEN;
    return;
  }

  scan->status = MAX (scan->status, OH_BOOK_READY);
  while ((name = g_dir_read_name (dir)) != NULL) {
    g_autofree char *path = g_build_filename (folder, name, NULL);
    GStatBuf info;

    if (*name == '.' || g_stat (path, &info) != 0)
      continue;
    if (S_ISDIR (info.st_mode) && depth < MAX_DEPTH)
      list_folder (scan, path, depth + 1);
    else if (S_ISREG (info.st_mode))
      list_file (scan, path, &info);
  }
}

static void
scan_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Scan *scan = data;

  for (GStrv folder = scan->folders; *folder != NULL; folder++)
    list_folder (scan, *folder, 0);

  if (g_strcmp0 (scan->known, g_checksum_get_string (scan->checksum)) != 0)
    scan->contacts = g_ptr_array_new_with_free_func ((GDestroyNotify) oh_contact_free);
  for (guint i = 0; scan->contacts != NULL && i < scan->files->len; i++) {
    g_autofree char *text = NULL;
    gsize length;

    if (g_file_get_contents (scan->files->pdata[i], &text, &length, NULL))
      g_ptr_array_extend_and_steal (scan->contacts, oh_vcard_parse (text, length));
    else
      scan->status = OH_BOOK_BROKEN;
  }

  g_ptr_array_set_size (scan->files, 0);
  g_task_return_boolean (task, TRUE);
}

static void
on_scanned (GObject *source, GAsyncResult *result, gpointer user_data)
{
  OhVcardFolders *self = OH_VCARD_FOLDERS (source);
  Scan *scan = g_task_get_task_data (G_TASK (result));

  if (scan->contacts != NULL) {
    g_ptr_array_unref (self->contacts);
    self->contacts = g_steal_pointer (&scan->contacts);
  }

  self->status = scan->status;
  oh_set_str (&self->checksum,
              scan->status == OH_BOOK_BROKEN ? NULL : g_checksum_get_string (scan->checksum));
  if (scan->status == OH_BOOK_BROKEN)
    g_message ("Some vCards cannot be read, so no caller counts as a stranger");
  g_signal_emit (self, changed_signal, 0);
}

void
oh_vcard_folders_refresh (OhVcardFolders *self)
{
  g_autoptr (GTask) task = NULL;
  Scan *scan;

  if (self->status == OH_BOOK_LOADING)
    return;

  scan = g_new0 (Scan, 1);
  scan->folders = g_strdupv (self->folders);
  scan->files = g_ptr_array_new_with_free_func (g_free);
  scan->checksum = g_checksum_new (G_CHECKSUM_SHA1);
  scan->known = g_strdup (self->checksum);

  self->status = OH_BOOK_LOADING;
  task = g_task_new (self, NULL, on_scanned, NULL);
  g_task_set_task_data (task, scan, scan_free);
  g_task_run_in_thread (task, scan_in_thread);
}

OhBookStatus
oh_vcard_folders_get_status (OhVcardFolders *self)
{
  return self->status;
}

const OhContact *
oh_vcard_folders_pick (OhVcardFolders *self, const OhContact *best, const char *const *spellings)
{
  for (guint i = 0; i < self->contacts->len; i++)
    best = oh_contact_pick (best, self->contacts->pdata[i], spellings);
  return best;
}

static void
oh_vcard_folders_finalize (GObject *object)
{
  OhVcardFolders *self = OH_VCARD_FOLDERS (object);

  g_strfreev (self->folders);
  g_ptr_array_unref (self->contacts);
  g_free (self->checksum);
  G_OBJECT_CLASS (oh_vcard_folders_parent_class)->finalize (object);
}

static void
oh_vcard_folders_class_init (OhVcardFoldersClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_vcard_folders_finalize;
  changed_signal = oh_signal_new (klass, "changed", 0);
}

static void
oh_vcard_folders_init (OhVcardFolders *self)
{
  self->contacts = g_ptr_array_new ();
}

OhVcardFolders *
oh_vcard_folders_new (OhConfig *config)
{
  OhVcardFolders *self = g_object_new (OH_TYPE_VCARD_FOLDERS, NULL);

  self->folders = oh_config_get_list (config, "Contacts", "Folders");
  if (self->folders == NULL)
    self->folders = g_strsplit ("kpeoplevcard;contacts", ";", -1);

  for (GStrv folder = self->folders; *folder != NULL; folder++) {
    g_autofree char *given = *folder;

    *folder = g_str_has_prefix (given, "~/")
                  ? g_build_filename (g_get_home_dir (), given + 2, NULL)
                  : g_canonicalize_filename (given, g_get_user_data_dir ());
  }
  return self;
}
