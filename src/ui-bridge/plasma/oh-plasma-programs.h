/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* The dialer's two programs. Neither can be started through a name that it will own. */
typedef struct {
  gboolean plasma6;
  const char *app_id;
  char *window; /* the path of each executable, or NULL if it is not installed */
  char *ringer; /* kde-telephony-daemon, which rings and switches the audio */
} OhPlasmaPrograms;

#define OH_PLASMA_RINGER_ID "org.kde.telephony.daemon"

/* Reads the disk. */
void oh_plasma_programs_find (OhPlasmaPrograms *self);
void oh_plasma_programs_clear (OhPlasmaPrograms *self);

/* Starts @path, with one argument or none, and returns a boolean through @task. */
void oh_plasma_launch (GDBusConnection *session, const char *id, const char *path,
                       const char *argument, GTask *task);

G_END_DECLS
