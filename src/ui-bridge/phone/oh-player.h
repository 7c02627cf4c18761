/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

#include "ui-bridge/phone/oh-tone.h"

G_BEGIN_DECLS

/* Plays one tone at a time. It runs pacat, so that no sound library stays in the bridge's memory.
 *
 * Signal "finished" (): a tone that does not repeat has. */
#define OH_TYPE_PLAYER (oh_player_get_type ())
G_DECLARE_FINAL_TYPE (OhPlayer, oh_player, OH, PLAYER, GObject)

OhPlayer *oh_player_new (void);

/* OH_TONE_NONE stops. A tone that is playing already goes on. */
void oh_player_play (OhPlayer *self, OhTone tone);
OhTone oh_player_get_tone (OhPlayer *self);

G_END_DECLS
