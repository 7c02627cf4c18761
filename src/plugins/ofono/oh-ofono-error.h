/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

typedef enum {
  OH_OFONO_FAILED,
  OH_OFONO_ACCESS_DENIED,
  OH_OFONO_CANCELED,
  OH_OFONO_EMERGENCY_ACTIVE,
  OH_OFONO_IN_PROGRESS,
  OH_OFONO_INCORRECT_PASSWORD,
  OH_OFONO_INVALID_ARGUMENTS,
  OH_OFONO_INVALID_FORMAT,
  OH_OFONO_NOT_ACTIVE,
  OH_OFONO_NOT_AVAILABLE,
  OH_OFONO_NOT_FOUND,
  OH_OFONO_NOT_IMPLEMENTED,
  OH_OFONO_NOT_RECOGNIZED,
  OH_OFONO_NOT_REGISTERED,
  OH_OFONO_NOT_SUPPORTED,
  OH_OFONO_TERMINATED,
  OH_OFONO_TIMED_OUT,
} OhOfonoError;

/* Each of these replies to @invocation, and returns TRUE for a method handler to return. */

/* With no values. */
gboolean oh_ofono_succeed (GDBusMethodInvocation *invocation);
gboolean oh_ofono_fail (GDBusMethodInvocation *invocation, OhOfonoError code);
/* With the message of @error. */
gboolean oh_ofono_fail_with (GDBusMethodInvocation *invocation, OhOfonoError code,
                             const GError *error);

G_END_DECLS
