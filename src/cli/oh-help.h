/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "cli/oh-commands.h"

G_BEGIN_DECLS

/* Lists the commands whose first word is @word, or all of them for NULL. */
void oh_help_print_overview (const char *word);
void oh_help_print_command (const OhCommand *command);

/* As in "offhookctl hangup [OPTION…] [CALL]". */
char *oh_help_get_usage (const OhCommand *command);

G_END_DECLS
