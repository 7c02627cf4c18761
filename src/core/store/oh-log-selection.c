/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/store/oh-log-selection.h"

OhLogSelection *
oh_log_selection_new (void)
{
  OhLogSelection *selection = g_new0 (OhLogSelection, 1);

  selection->before = G_MAXINT64;
  selection->types = G_MAXUINT;
  selection->unread = -1;
  selection->since = G_MININT64;
  selection->until = G_MAXINT64;
  return selection;
}

void
oh_log_selection_free (OhLogSelection *selection)
{
  g_clear_pointer (&selection->ids, g_array_unref);
  g_free (selection->number);
  g_free (selection->region);
  g_free (selection->line);
  g_free (selection);
}
