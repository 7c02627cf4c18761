/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* Readers for an a{sv} from another process: a key that is missing, or has the wrong type, reads as
 * empty or false. */

static inline const char *
oh_dict_get_string (GVariant *dict, const char *key)
{
  const char *value;

  if (g_variant_lookup (dict, key, "&s", &value) || g_variant_lookup (dict, key, "&o", &value))
    return value;
  return "";
}

static inline gboolean
oh_dict_get_boolean (GVariant *dict, const char *key)
{
  gboolean value;

  return g_variant_lookup (dict, key, "b", &value) && value;
}

static inline gint64
oh_dict_get_time (GVariant *dict, const char *key)
{
  gint64 value;

  return g_variant_lookup (dict, key, "x", &value) ? value : 0;
}

/* Returns @dict with the entries of @changes. The keys keep their order, so that g_variant_equal()
 * tells whether anything has changed. Consumes @changes if it is floating. */
GVariant *oh_dict_merge (GVariant *dict, GVariant *changes);

G_END_DECLS
