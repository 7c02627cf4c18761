/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/services/oh-service-driver.h"

G_BEGIN_DECLS

typedef enum {
  OH_USSD_STATE_IDLE,
  OH_USSD_STATE_ACTIVE,        /* waits for the network */
  OH_USSD_STATE_USER_RESPONSE, /* the network waits for us */
} OhUssdState;

/* The one USSD session of a line.
 *
 * Signals:
 *   changed ()  of the state
 *   message (const char *text, gboolean is_question)  that answers no request of ours
 */
#define OH_TYPE_USSD (oh_ussd_get_type ())
G_DECLARE_FINAL_TYPE (OhUssd, oh_ussd, OH, USSD, GObject)

OhUssd *oh_ussd_new (void);
/* Another driver, or NULL, ends the session. */
void oh_ussd_set_driver (OhUssd *self, OhServiceDriver *driver);

OhUssdState oh_ussd_get_state (OhUssd *self);

/* Starts a session, responds within it or cancels it; @text is NULL for the last. The errors
 * include OH_ERROR_IN_PROGRESS and OH_ERROR_INVALID_STATE where the state does not allow @action,
 * and G_IO_ERROR_CONNECTION_CLOSED if the network ends the session without a word. */
void oh_ussd_request_async (OhUssd *self, OhUssdAction action, const char *text,
                            GAsyncReadyCallback callback, gpointer user_data);
/* The network's answer, which is empty after cancelling. The state tells if it is a question. */
char *oh_ussd_request_finish (OhUssd *self, GAsyncResult *result, GError **error);

G_END_DECLS
