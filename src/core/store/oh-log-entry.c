/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/store/oh-log-entry.h"

OhLogEntry *
oh_log_entry_new (void)
{
  return g_new0 (OhLogEntry, 1);
}

/* Entries end up in GVariants, whatever a modem has put in them. */
static char *
dup_valid (const char *text)
{
  return text != NULL ? g_utf8_make_valid (text, -1) : NULL;
}

OhLogEntry *
oh_log_entry_copy (const OhLogEntry *entry)
{
  OhLogEntry *copy = g_memdup2 (entry, sizeof *entry);

  copy->uuid = dup_valid (entry->uuid);
  copy->line = dup_valid (entry->line);
  copy->number = dup_valid (entry->number);
  copy->name = dup_valid (entry->name);
  copy->reason = dup_valid (entry->reason);
  copy->filter = dup_valid (entry->filter);
  copy->rule = dup_valid (entry->rule);
  return copy;
}

void
oh_log_entry_free (OhLogEntry *entry)
{
  g_free (entry->uuid);
  g_free (entry->line);
  g_free (entry->number);
  g_free (entry->name);
  g_free (entry->reason);
  g_free (entry->filter);
  g_free (entry->rule);
  g_free (entry);
}
