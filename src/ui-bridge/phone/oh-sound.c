/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "config.h"

#include "ui-bridge/phone/oh-sound.h"

#include "common/oh-object.h"
#include "ui-bridge/phone/oh-player.h"
#include "ui-bridge/phone/oh-ringer.h"

/* What the calls ask for, taken together. */
typedef struct {
  gboolean incoming;
  gboolean live; /* there is a call that is past ringing */
  gboolean ringback;
  gboolean audio;
  gboolean speaker;
  OhTone end_tone;
} Scene;

struct _OhSound {
  GObject parent_instance;
  OhAudio *audio;
  OhRinger *ringer;
  OhPlayer *player;
  GPtrArray *calls; /* as of the last update */
  Scene scene;
  char *ringing; /* uuids */
  char *silenced;
  gboolean leaving; /* call audio goes off after the end tone, which belongs in the earpiece */
};

G_DEFINE_FINAL_TYPE (OhSound, oh_sound, G_TYPE_OBJECT)

static gboolean
is_live (const OhUiCall *call)
{
  return call != NULL && call->state != OH_CALL_STATE_DISCONNECTED &&
         call->state != OH_CALL_STATE_SELECT_LINE && !oh_call_state_is_ringing (call->state) &&
         (call->state != OH_CALL_STATE_DISCONNECTING || call->connect_time != 0 ||
          call->direction == OH_DIRECTION_OUTGOING);
}

static gboolean
is_placed (const OhUiCall *call)
{
  return call != NULL &&
         (call->state == OH_CALL_STATE_DIALING || call->state == OH_CALL_STATE_ALERTING ||
          call->state == OH_CALL_STATE_ACTIVE || call->state == OH_CALL_STATE_HELD);
}

static void
read_call (OhSound *self, const OhUiCall *call, OhDuties duties, Scene *scene)
{
  const OhUiCall *before = oh_ui_calls_find (self->calls, call->uuid);

  scene->live |= is_live (call);
  scene->incoming |= oh_call_state_is_ringing (call->state);
  scene->audio |= (duties & OH_DUTY_AUDIO) && is_placed (call);
  /* A call that is active at first sight outlived a bridge, and the user may have chosen since. */
  scene->speaker |= call->speaker && is_placed (call) && !is_placed (before) &&
                    (before != NULL || oh_call_state_is_dialing (call->state));

  if ((duties & OH_DUTY_RING) && oh_call_state_is_ringing (call->state) && !call->silenced)
    oh_set_str (&self->ringing, call->uuid);
  if (duties & OH_DUTY_TONES) {
    scene->ringback |= call->state == OH_CALL_STATE_ALERTING && call->local_ringback;
    if (call->state == OH_CALL_STATE_DISCONNECTED && is_live (before))
      scene->end_tone = oh_tone_for_cause (call->tone);
  }
}

static void
play (OhSound *self)
{
  gboolean rings = self->ringing != NULL && g_strcmp0 (self->ringing, self->silenced) != 0;

  oh_ringer_set_ringing (self->ringer, rings && !self->scene.live);
  if (rings)
    oh_player_play (self->player, self->scene.live ? OH_TONE_WAITING : OH_TONE_NONE);
  else if (self->scene.ringback)
    oh_player_play (self->player, OH_TONE_RINGBACK);
  else if (self->scene.end_tone != OH_TONE_NONE)
    oh_player_play (self->player, self->scene.end_tone);
  else if (oh_tone_repeats (oh_player_get_tone (self->player)))
    oh_player_play (self->player, OH_TONE_NONE);
  self->scene.end_tone = OH_TONE_NONE;
}

static void
route (OhSound *self)
{
  if (self->leaving && (oh_player_get_tone (self->player) == OH_TONE_NONE || self->scene.live ||
                        self->scene.incoming)) {
    self->leaving = FALSE;
    oh_audio_leave_call (self->audio);
  }
  if (self->scene.audio)
    oh_audio_enter_call (self->audio);
  if (self->scene.speaker)
    oh_audio_set_speaker (self->audio, TRUE, NULL, NULL);
  self->scene.speaker = FALSE;
}

void
oh_sound_update (OhSound *self, GPtrArray *calls, OhDutiesFunc find_duties, gpointer user_data)
{
  g_autoptr (GPtrArray) before = self->calls;
  Scene scene = { 0 };

  g_clear_pointer (&self->ringing, g_free);
  for (guint i = 0; i < calls->len; i++)
    read_call (self, calls->pdata[i], find_duties (calls->pdata[i], user_data), &scene);

  self->leaving |= (self->scene.live && !scene.live) || (calls->len == 0 && before->len > 0);
  self->calls = g_ptr_array_ref (calls);
  self->scene = scene;
  play (self);
  route (self);
}

void
oh_sound_silence (OhSound *self, const char *uuid)
{
  oh_set_str (&self->silenced, uuid);
  play (self);
}

static void
oh_sound_finalize (GObject *object)
{
  OhSound *self = OH_SOUND (object);

  oh_ringer_set_ringing (self->ringer, FALSE);
  g_object_unref (self->ringer);
  g_object_unref (self->player);
  g_ptr_array_unref (self->calls);
  g_free (self->ringing);
  g_free (self->silenced);
  G_OBJECT_CLASS (oh_sound_parent_class)->finalize (object);
}

static void
oh_sound_class_init (OhSoundClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_sound_finalize;
}

static void
oh_sound_init (OhSound *self)
{
  self->calls = oh_ui_calls_new ();
  self->player = oh_player_new ();
  g_signal_connect_swapped (self->player, "finished", G_CALLBACK (route), self);
}

OhSound *
oh_sound_new (GDBusConnection *session, OhAudio *audio)
{
  OhSound *self = g_object_new (OH_TYPE_SOUND, NULL);

  self->audio = audio;
  self->ringer = oh_ringer_new (session);
  return self;
}
