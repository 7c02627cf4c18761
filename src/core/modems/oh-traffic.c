/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/modems/oh-traffic.h"

typedef struct {
  OhTrafficFunc func;
  gpointer user_data;
} Watch;

static GHashTable *watches; /* modem name → Watch; NULL while there is none */

static Watch *
find_watch (const char *modem)
{
  return watches != NULL ? g_hash_table_lookup (watches, modem) : NULL;
}

void
oh_traffic_report (const char *modem, guint port, OhTrafficDirection direction, gconstpointer data,
                   gsize length)
{
  const Watch *watch = find_watch (modem);

  if (watch != NULL && length > 0)
    watch->func (port, direction, data, length, watch->user_data);
}

gboolean
oh_traffic_watch (const char *modem, OhTrafficFunc func, gpointer user_data)
{
  const Watch watch = { func, user_data };

  if (find_watch (modem) != NULL)
    return FALSE;

  if (watches == NULL)
    watches = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  return g_hash_table_insert (watches, g_strdup (modem), g_memdup2 (&watch, sizeof watch));
}

void
oh_traffic_unwatch (const char *modem)
{
  if (watches != NULL && g_hash_table_remove (watches, modem) && g_hash_table_size (watches) == 0)
    g_clear_pointer (&watches, g_hash_table_unref);
}
