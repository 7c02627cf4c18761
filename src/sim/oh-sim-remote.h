/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* The commands that drive a running simulator. */

/* A line of help for each. */
char *oh_sim_remote_describe (void);

/* @args are the command and its arguments. @modem may be NULL for the first. */
gboolean oh_sim_remote_run (const char *bus_name, const char *modem, GStrv args, GError **error);

/* Turns each KEY=VALUE of @pairs, which may be NULL, into an entry of a floating a{ss}. */
GVariant *oh_sim_parse_settings (const char *const *pairs, GError **error);

G_END_DECLS
