/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* The right that a method or a signal needs. */
typedef enum {
  OH_ACCESS_UNLISTED, /* nobody has it, not even root */
  OH_ACCESS_ANYONE,
  OH_ACCESS_SEE_CALLS,
  OH_ACCESS_CONTROL_CALLS,
  OH_ACCESS_READ_LOG,
  OH_ACCESS_CHANGE_RULES,
  OH_ACCESS_PROVIDE,
  OH_ACCESS_SCREEN,
  OH_ACCESS_REDIRECT,
  OH_ACCESS_TRACE,
} OhAccess;

/* A set of rights. */
typedef guint OhRights;
#define OH_RIGHT(access) (1u << (access))
#define OH_ALL_RIGHTS (~0u)

/* Each name may be NULL. */
OhAccess oh_access_for_method (const char *interface, const char *method);
OhAccess oh_access_for_signal (const char *interface);

const char *oh_access_get_polkit_action (OhAccess access);
/* Whether the user of a local session has the right by default. */
gboolean oh_access_is_everyday (OhAccess access);

G_END_DECLS
