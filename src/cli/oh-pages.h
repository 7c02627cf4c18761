/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "cli/oh-cli.h"

G_BEGIN_DECLS

/* Reads the service's long lists one page at a time, so that memory does not grow with them. */

typedef struct {
  GType (*get_proxy_type) (void);
  const char *method; /* takes options, of which "limit" is one, and returns aa{sv} */
  const char *cursor; /* the option that continues from an item… */
  const char *key;    /* …and the key of the item that gives its value */
} OhPagedList;

typedef void (*OhItemFunc) (GVariant *item, gpointer user_data);

/* Calls @func for the first @limit items that @options select. Adds to @options. */
gboolean oh_pages_read (OhCli *cli, const OhPagedList *list, GVariantDict *options, guint64 limit,
                        OhItemFunc func, gpointer user_data, GError **error);

/* An OhItemFunc whose data is an OhListing. */
void oh_pages_add_to_listing (GVariant *item, gpointer listing);

G_END_DECLS
