/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-line.h"

G_BEGIN_DECLS

/* Carries out what a person has dialed, for which oh_mmi_is_code() holds. A USSD menu that is still
 * open is left first. */
void oh_mmi_run_async (OhLine *line, const char *text, GAsyncReadyCallback callback,
                       gpointer user_data);
/* The outcome as text for that person; it may hold numbers, so never log it. If it is a question
 * from the network, the line's OhUssd is in the state USER_RESPONSE. */
char *oh_mmi_run_finish (OhLine *line, GAsyncResult *result, GError **error);

G_END_DECLS
