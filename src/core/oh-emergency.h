/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-driver.h"

G_BEGIN_DECLS

/* The emergency numbers that a modem's @status gives. */
GStrv oh_emergency_list_numbers (const OhModemStatus *status, gboolean without_sim);

/* Whether the whole of @number is an emergency number on one of @lines (of OhLine), or in the
 * country of its SIM or network, or in @region, which may be NULL. */
gboolean oh_emergency_is_number (const char *number, const GPtrArray *lines, const char *region);

G_END_DECLS
