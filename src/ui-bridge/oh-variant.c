/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "config.h"

#include "ui-bridge/oh-variant.h"

GVariant *
oh_dict_merge (GVariant *dict, GVariant *changes)
{
  g_autoptr (GVariant) owned = g_variant_ref_sink (changes);
  GVariantBuilder merged = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE_VARDICT);
  GVariantIter iter;
  const char *key;
  GVariant *value;

  g_variant_iter_init (&iter, dict);
  while (g_variant_iter_loop (&iter, "{&sv}", &key, &value)) {
    g_autoptr (GVariant) changed = g_variant_lookup_value (owned, key, NULL);

    g_variant_builder_add (&merged, "{sv}", key, changed != NULL ? changed : value);
  }

  g_variant_iter_init (&iter, owned);
  while (g_variant_iter_loop (&iter, "{&sv}", &key, &value)) {
    if (!g_variant_lookup (dict, key, "*", NULL))
      g_variant_builder_add (&merged, "{sv}", key, value);
  }
  return g_variant_ref_sink (g_variant_builder_end (&merged));
}
