/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "cli/oh-pages.h"

#define PAGE_SIZE 1000

gboolean
oh_pages_read (OhCli *cli, const OhPagedList *list, GVariantDict *options, guint64 limit,
               OhItemFunc func, gpointer user_data, GError **error)
{
  g_autoptr (GDBusProxy) proxy = oh_cli_new_proxy (cli, list->get_proxy_type (), error);
  gsize count = PAGE_SIZE;

  if (proxy == NULL)
    return FALSE;

  for (; count == PAGE_SIZE && limit > 0; limit -= MIN (count, limit)) {
    g_autoptr (GVariant) request = NULL;
    g_autoptr (GVariant) reply = NULL;
    g_autoptr (GVariant) page = NULL;

    /* Ending a dictionary empties it, and the next page needs the same options. */
    g_variant_dict_insert (options, "limit", "u", (guint32) MIN (limit, PAGE_SIZE));
    request = g_variant_ref_sink (g_variant_dict_end (options));
    g_variant_dict_init (options, request);

    reply = g_dbus_proxy_call_sync (proxy, list->method, g_variant_new_tuple (&request, 1),
                                    OH_CLI_REQUEST, NULL, error);
    if (reply == NULL)
      return FALSE;

    page = g_variant_get_child_value (reply, 0);
    count = g_variant_n_children (page);
    for (gsize i = 0; i < count; i++) {
      g_autoptr (GVariant) item = g_variant_get_child_value (page, i);

      func (item, user_data);
      if (i == count - 1) {
        g_autoptr (GVariant) cursor = g_variant_lookup_value (item, list->key, NULL);

        g_variant_dict_insert_value (options, list->cursor, cursor);
      }
    }
  }
  return TRUE;
}

void
oh_pages_add_to_listing (GVariant *item, gpointer listing)
{
  g_autoptr (JsonObject) record = oh_record_new (item);

  oh_listing_add (listing, record);
}
