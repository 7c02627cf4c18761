/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* The command line of offhookd. */
typedef struct {
  char *state_dir;
  char *config; /* NULL for the usual file */
  char *plugin_dir;
  GPtrArray *modems; /* of OhModemSpec; empty to use udev */
  gboolean version;
} OhDaemonOptions;

gboolean oh_daemon_options_parse (OhDaemonOptions *options, char **argv, GError **error);
void oh_daemon_options_clear (OhDaemonOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (OhDaemonOptions, oh_daemon_options_clear)

G_END_DECLS
