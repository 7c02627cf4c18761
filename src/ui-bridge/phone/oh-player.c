/* SPDX-License-Identifier: LGPL-2.1-or-later */

#define G_LOG_DOMAIN "OhPlayer"

#include "config.h"

#include "ui-bridge/phone/oh-player.h"

#include <errno.h>
#include <sys/mman.h>
#include <unistd.h>

#include "common/oh-object.h"

struct _OhPlayer {
  GObject parent_instance;
  OhTone tone;
  GSubprocess *process;
  guint timer;
  gboolean complained;
};

G_DEFINE_FINAL_TYPE (OhPlayer, oh_player, G_TYPE_OBJECT)

static guint finished_signal;

static GSubprocess *
spawn (OhTone tone, GError **error)
{
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDERR_SILENCE);
  g_autofree char *name = g_strconcat ("--stream-name=", oh_tone_get_nick (tone), NULL);
  g_autoptr (GBytes) samples = oh_tone_render (tone);
  gssize size = g_bytes_get_size (samples);
  int fd = memfd_create ("tone", MFD_CLOEXEC);

  g_subprocess_launcher_take_stdin_fd (launcher, fd);
  if (fd < 0 || pwrite (fd, g_bytes_get_data (samples, NULL), size, 0) != size) {
    g_set_error_literal (error, G_IO_ERROR, g_io_error_from_errno (errno), g_strerror (errno));
    return NULL;
  }
  return g_subprocess_launcher_spawn (launcher, error, "pacat", "--raw", "--format=s16ne",
                                      "--channels=1", "--rate=" G_STRINGIFY (OH_TONE_RATE),
                                      "--latency-msec=100", "--client-name=Offhook", name, NULL);
}

static void
stop (OhPlayer *self)
{
  if (self->process != NULL)
    g_subprocess_force_exit (self->process);
  g_clear_object (&self->process);
  g_clear_handle_id (&self->timer, g_source_remove);
}

static void start_round (gpointer user_data);

/* By the clock, not at the player's exit: one that fails at once must not make us spin. */
static void
on_round_over (gpointer user_data)
{
  OhPlayer *self = user_data;

  self->timer = 0;
  stop (self);
  if (oh_tone_repeats (self->tone)) {
    start_round (self);
  } else {
    self->tone = OH_TONE_NONE;
    g_signal_emit (self, finished_signal, 0);
  }
}

static void
start_round (gpointer user_data)
{
  OhPlayer *self = user_data;
  g_autoptr (GError) error = NULL;

  self->process = spawn (self->tone, &error);
  self->timer = g_timeout_add_once (oh_tone_get_duration_ms (self->tone), on_round_over, self);
  if (self->process == NULL && !self->complained)
    g_message ("Cannot play tones: %s", error->message);
  self->complained |= self->process == NULL;
}

void
oh_player_play (OhPlayer *self, OhTone tone)
{
  if (tone == self->tone)
    return;

  stop (self);
  self->tone = tone;
  /* Starting a process can wait until the UIs have been told. */
  if (tone != OH_TONE_NONE)
    self->timer = g_idle_add_once (start_round, self);
}

OhTone
oh_player_get_tone (OhPlayer *self)
{
  return self->tone;
}

static void
oh_player_finalize (GObject *object)
{
  stop (OH_PLAYER (object));
  G_OBJECT_CLASS (oh_player_parent_class)->finalize (object);
}

static void
oh_player_class_init (OhPlayerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_player_finalize;
  finished_signal = oh_signal_new (klass, "finished", 0);
}

static void
oh_player_init (OhPlayer *self)
{
}

OhPlayer *
oh_player_new (void)
{
  return g_object_new (OH_TYPE_PLAYER, NULL);
}
