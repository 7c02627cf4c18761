/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* Rings through feedbackd, which knows the user's ringtone and silent mode. If that is missing or
 * slow, plays a plain tone. */
#define OH_TYPE_RINGER (oh_ringer_get_type ())
G_DECLARE_FINAL_TYPE (OhRinger, oh_ringer, OH, RINGER, GObject)

OhRinger *oh_ringer_new (GDBusConnection *session);
void oh_ringer_set_ringing (OhRinger *self, gboolean ringing);

G_END_DECLS
