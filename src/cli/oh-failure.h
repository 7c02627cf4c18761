/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "cli/oh-cli.h"

G_BEGIN_DECLS

/* Whether the command line is at fault. */
gboolean oh_failure_is_usage (const GError *error);

/* Prints @error and what to do about it on standard error. Returns the exit status. */
int oh_failure_report (OhCli *cli, GError *error);

G_END_DECLS
