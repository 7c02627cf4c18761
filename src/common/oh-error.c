/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "common/oh-error.h"

static const GDBusErrorEntry error_names[] = {
  { OH_ERROR_FAILED, "org.offhook.Error.Failed" },
  { OH_ERROR_INVALID_ARGUMENT, "org.offhook.Error.InvalidArgument" },
  { OH_ERROR_INVALID_NUMBER, "org.offhook.Error.InvalidNumber" },
  { OH_ERROR_INVALID_STATE, "org.offhook.Error.InvalidState" },
  { OH_ERROR_NOT_FOUND, "org.offhook.Error.NotFound" },
  { OH_ERROR_NOT_SUPPORTED, "org.offhook.Error.NotSupported" },
  { OH_ERROR_NOT_AUTHORIZED, "org.offhook.Error.NotAuthorized" },
  { OH_ERROR_NO_LINE, "org.offhook.Error.NoLine" },
  { OH_ERROR_RADIO_OFF, "org.offhook.Error.RadioOff" },
  { OH_ERROR_NO_SERVICE, "org.offhook.Error.NoService" },
  { OH_ERROR_NO_ROOM, "org.offhook.Error.NoRoom" },
  { OH_ERROR_RESTRICTED, "org.offhook.Error.Restricted" },
  { OH_ERROR_REFUSED, "org.offhook.Error.Refused" },
  { OH_ERROR_BUSY, "org.offhook.Error.Busy" },
  { OH_ERROR_TIMED_OUT, "org.offhook.Error.TimedOut" },
  { OH_ERROR_CANCELLED, "org.offhook.Error.Cancelled" },
  { OH_ERROR_STORAGE, "org.offhook.Error.Storage" },
  { OH_ERROR_LIMIT_EXCEEDED, "org.offhook.Error.LimitExceeded" },
  { OH_ERROR_INCORRECT_PASSWORD, "org.offhook.Error.IncorrectPassword" },
  { OH_ERROR_IN_PROGRESS, "org.offhook.Error.InProgress" },
};

GQuark
oh_error_quark (void)
{
  static gsize quark;

  g_dbus_error_register_error_domain ("oh-error-quark", &quark, error_names,
                                      G_N_ELEMENTS (error_names));
  return (GQuark) quark;
}

void
oh_error_return (GDBusMethodInvocation *invocation, const GError *error)
{
  OhError code = OH_ERROR_FAILED;

  if (error->domain == OH_ERROR)
    code = error->code;
  else if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    code = OH_ERROR_CANCELLED;
  else if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT))
    code = OH_ERROR_TIMED_OUT;

  g_dbus_method_invocation_return_error_literal (invocation, OH_ERROR, code, error->message);
}
