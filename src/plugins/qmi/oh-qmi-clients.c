/* SPDX-License-Identifier: LGPL-2.1-or-later */

#define G_LOG_DOMAIN "OhQmi"

#include "plugins/qmi/oh-qmi-clients.h"

#include <glib/gstdio.h>

static GHashTable *notes;

/* Runtime directories live in memory, so using one does not wait for a disk. */
static char *
get_path (const char *key)
{
  const char *service_dir = g_getenv ("RUNTIME_DIRECTORY");
  const char *user_dir = g_getenv ("XDG_RUNTIME_DIR");
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, key, -1);

  if (service_dir != NULL)
    return g_strdup_printf ("%s/qmi-clients-%.16s", service_dir, digest);
  return g_strdup_printf ("%s/offhook/qmi-clients-%.16s", user_dir != NULL ? user_dir : "/run",
                          digest);
}

OhQmiClients
oh_qmi_clients_recall (const char *key)
{
  const OhQmiClients *note = notes != NULL ? g_hash_table_lookup (notes, key) : NULL;
  g_autofree char *path = get_path (key);
  g_autofree char *contents = NULL;
  OhQmiClients clients = { 0 };
  gsize length;

  if (note != NULL)
    return *note;
  if (g_file_get_contents (path, &contents, &length, NULL) && length == sizeof clients)
    memcpy (&clients, contents, length);
  return clients;
}

void
oh_qmi_clients_note (const char *key, const OhQmiClients *clients)
{
  g_autofree char *path = get_path (key);
  g_autofree char *dir = g_path_get_dirname (path);
  g_autoptr (GError) error = NULL;

  if (notes == NULL)
    notes = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_hash_table_remove (notes, key);
  g_unlink (path);

  /* Without a witness, nobody could tell later whose ids these are. */
  if (clients->ids[OH_QMI_WITNESS] == 0)
    return;

  g_hash_table_insert (notes, g_strdup (key), g_memdup2 (clients, sizeof *clients));
  g_mkdir_with_parents (dir, 0700);
  if (!g_file_set_contents_full (path, (const char *) clients, sizeof *clients,
                                 G_FILE_SET_CONTENTS_NONE, 0600, &error))
    g_debug ("Client ids will leak if the daemon is killed: %s", error->message);
}
