/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* On D-Bus, OH_ERROR_INVALID_ARGUMENT is org.offhook.Error.InvalidArgument. Messages are translated
 * and, since they get logged, hold no number, name, PIN or tone. */
#define OH_ERROR (oh_error_quark ())

typedef enum {
  OH_ERROR_FAILED,
  OH_ERROR_INVALID_ARGUMENT,
  OH_ERROR_INVALID_NUMBER,
  OH_ERROR_INVALID_STATE, /* the calls are not in a state that allows this */
  OH_ERROR_NOT_FOUND,
  OH_ERROR_NOT_SUPPORTED,
  OH_ERROR_NOT_AUTHORIZED,
  OH_ERROR_NO_LINE, /* no modem, or it went away */
  OH_ERROR_RADIO_OFF,
  OH_ERROR_NO_SERVICE,
  OH_ERROR_NO_ROOM, /* too many calls */
  OH_ERROR_RESTRICTED,
  OH_ERROR_REFUSED, /* by the modem or the network */
  OH_ERROR_BUSY,    /* the called party is */
  OH_ERROR_TIMED_OUT,
  OH_ERROR_CANCELLED,
  OH_ERROR_STORAGE,
  OH_ERROR_LIMIT_EXCEEDED,
  OH_ERROR_INCORRECT_PASSWORD,
  OH_ERROR_IN_PROGRESS,
} OhError;

GQuark oh_error_quark (void);

/* Replies with @error, as an org.offhook.Error whatever its domain. */
void oh_error_return (GDBusMethodInvocation *invocation, const GError *error);

G_END_DECLS
