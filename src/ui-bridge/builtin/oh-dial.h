/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/oh-bridge.h"

G_BEGIN_DECLS

/* Places a call for a button of the built-in UI, and shows a failure as a notification. @line is a
 * line's name, or empty; one that is gone is an error. */
void oh_dial_from_notice (const OhBridge *bridge, const char *number, const char *line);

G_END_DECLS
