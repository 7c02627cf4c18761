/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* What every program does first: locale, translations, redacted logging, signals. */
void oh_program_init (const char *name);

/* Runs @loop until it quits or the process gets SIGTERM or SIGINT. */
void oh_program_run (GMainLoop *loop);

G_END_DECLS
