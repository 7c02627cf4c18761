/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* How a front end must misbehave on one command. */
typedef struct {
  char *reply;         /* in place of the real one, or NULL; empty for no reply at all */
  gboolean execute;    /* whether the command takes effect, which it does at once */
  guint delay;         /* ms before the reply */
  gboolean until_next; /* AT only: the reply waits for the next command instead */
} OhSimFault;

/* The commands that one modem has received on all its ports, and the faults that await them. */
typedef struct _OhSimScript OhSimScript;

OhSimScript *oh_sim_script_new (void);
void oh_sim_script_free (OhSimScript *self);

/* Applies @fault to the next @count commands that match the regular expression, or to all for 0. */
gboolean oh_sim_script_add_fault (OhSimScript *self, const char *pattern, guint count,
                                  const OhSimFault *fault, GError **error);
void oh_sim_script_clear_faults (OhSimScript *self);

/* Logs @command and uses up the oldest fault that matches. The result is never NULL: with no fault
 * it says to execute and reply at once. It is valid until the next call. */
const OhSimFault *oh_sim_script_take (OhSimScript *self, guint port, const char *command);

/* Returns a floating a(us) of ports and commands. */
GVariant *oh_sim_script_get_commands (OhSimScript *self);
void oh_sim_script_clear_commands (OhSimScript *self);

G_END_DECLS
