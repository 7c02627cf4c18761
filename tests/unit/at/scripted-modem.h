/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

/* The far side of a pty. It answers OK to every command that it has been told nothing about. */
typedef struct {
  char *path;
  GPtrArray *commands; /* all that it has received */
  gboolean frozen;     /* keeps its replies until scripted_modem_thaw() */

  int fd;
  int keep_open_fd;
  guint read_id;
  GString *input;
  GString *backlog;
  GHashTable *replies;
} ScriptedModem;

ScriptedModem *scripted_modem_new (void);
void scripted_modem_free (ScriptedModem *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ScriptedModem, scripted_modem_free)

/* In @reply and @lines, "|" separates lines. An empty @reply is none at all. */
void scripted_modem_on (ScriptedModem *self, const char *command, const char *reply);
void scripted_modem_say (ScriptedModem *self, const char *lines);
void scripted_modem_thaw (ScriptedModem *self);
void scripted_modem_unplug (ScriptedModem *self);
guint scripted_modem_count (ScriptedModem *self, const char *command);

/* Meson's time-out ends a test that waits in vain. */
#define WAIT_UNTIL(condition)                                                                      \
  while (!(condition))                                                                             \
  g_main_context_iteration (NULL, TRUE)
