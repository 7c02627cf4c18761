/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/oh-ring-all.h"

char *
oh_ring_all_save (gint64 deadline, gint64 now, const char *boot_id)
{
  return g_strdup_printf ("%s %" G_GINT64_FORMAT " %" G_GINT64_FORMAT, boot_id, deadline,
                          deadline - now);
}

gint64
oh_ring_all_restore (const char *saved, gint64 now, const char *boot_id)
{
  g_auto (GStrv) fields = g_strsplit (saved != NULL ? saved : "", " ", -1);
  gint64 deadline;

  /* On a new boot the clock starts at 0, so the time that was left is the deadline. */
  if (g_strv_length (fields) != 3 ||
      !g_ascii_string_to_signed (fields[g_str_equal (fields[0], boot_id) ? 1 : 2], 10, 0,
                                 G_MAXINT64 / 2, &deadline, NULL))
    return 0;
  return deadline > now ? deadline : 0;
}
