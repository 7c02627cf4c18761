/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/phone/oh-audio.h"

G_BEGIN_DECLS

/* What a call's UI leaves to the bridge. */
typedef enum {
  OH_DUTY_RING = 1 << 0,  /* or the waiting tone */
  OH_DUTY_TONES = 1 << 1, /* ringback, and the end of the call */
  OH_DUTY_AUDIO = 1 << 2,
} OhDuties;

typedef OhDuties (*OhDutiesFunc) (const OhUiCall *call, gpointer user_data);

/* The rules for ringing, tones and call audio. */
#define OH_TYPE_SOUND (oh_sound_get_type ())
G_DECLARE_FINAL_TYPE (OhSound, oh_sound, OH, SOUND, GObject)

OhSound *oh_sound_new (GDBusConnection *session, OhAudio *audio);

void oh_sound_update (OhSound *self, GPtrArray *calls, OhDutiesFunc find_duties,
                      gpointer user_data);
/* The call @uuid rings no more. */
void oh_sound_silence (OhSound *self, const char *uuid);

G_END_DECLS
