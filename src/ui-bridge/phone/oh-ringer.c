/* SPDX-License-Identifier: LGPL-2.1-or-later */

#define G_LOG_DOMAIN "OhRinger"

#include "config.h"

#include "ui-bridge/phone/oh-ringer.h"

#include "ui-bridge/oh-async.h"
#include "ui-bridge/phone/oh-player.h"

#define FEEDBACK "org.sigxcpu.Feedback"
#define FEEDBACK_PATH "/org/sigxcpu/Feedback"
#define PATIENCE_MS 2000
#define UNTIL_ENDED 0

struct _OhRinger {
  GObject parent_instance;
  GDBusConnection *session;
  OhPlayer *player;
  gboolean ringing;
  gboolean asking;
  gboolean has_event;
  guint32 event;
  guint patience;
  guint watch;
};

G_DEFINE_FINAL_TYPE (OhRinger, oh_ringer, G_TYPE_OBJECT)

static void
end_event (OhRinger *self)
{
  if (self->has_event)
    g_dbus_connection_call (self->session, FEEDBACK, FEEDBACK_PATH, FEEDBACK, "EndFeedback",
                            g_variant_new ("(u)", self->event), NULL,
                            G_DBUS_CALL_FLAGS_NO_AUTO_START, -1, NULL, NULL, NULL);
  self->has_event = FALSE;
}

static void
on_triggered (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (OhRinger) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GVariant) reply =
      g_dbus_connection_call_finish (G_DBUS_CONNECTION (source), result, &error);

  self->asking = FALSE;
  self->has_event = reply != NULL;
  if (reply != NULL)
    g_variant_get (reply, "(u)", &self->event);
  else if (!oh_is_absent (error))
    g_message ("feedbackd does not ring: %s", error->message);

  g_clear_handle_id (&self->patience, g_source_remove);
  oh_player_play (self->player, self->ringing && reply == NULL ? OH_TONE_RING : OH_TONE_NONE);
  if (!self->ringing)
    end_event (self);
}

static void
on_patience_over (gpointer user_data)
{
  OhRinger *self = user_data;

  self->patience = 0;
  oh_player_play (self->player, OH_TONE_RING);
}

static void
on_feedbackd_vanished (GDBusConnection *session, const char *name, gpointer user_data)
{
  OhRinger *self = user_data;

  if (self->ringing && self->has_event)
    oh_player_play (self->player, OH_TONE_RING);
  self->has_event = FALSE;
}

void
oh_ringer_set_ringing (OhRinger *self, gboolean ringing)
{
  if (ringing == self->ringing)
    return;

  self->ringing = ringing;
  if (!ringing) {
    g_clear_handle_id (&self->patience, g_source_remove);
    oh_player_play (self->player, OH_TONE_NONE);
    end_event (self);
    return;
  }

  self->patience = g_timeout_add_once (PATIENCE_MS, on_patience_over, self);
  /* No time-out: without the reply, there would be no way to end the ringing. */
  if (!self->asking)
    g_dbus_connection_call (self->session, FEEDBACK, FEEDBACK_PATH, FEEDBACK, "TriggerFeedback",
                            g_variant_new ("(ssa{sv}i)", "org.offhook.Bridge",
                                           "phone-incoming-call", NULL, UNTIL_ENDED),
                            G_VARIANT_TYPE ("(u)"), G_DBUS_CALL_FLAGS_NONE, G_MAXINT, NULL,
                            on_triggered, g_object_ref (self));
  self->asking = TRUE;
}

static void
oh_ringer_finalize (GObject *object)
{
  g_bus_unwatch_name (OH_RINGER (object)->watch);
  g_object_unref (OH_RINGER (object)->player);
  G_OBJECT_CLASS (oh_ringer_parent_class)->finalize (object);
}

static void
oh_ringer_class_init (OhRingerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_ringer_finalize;
}

static void
oh_ringer_init (OhRinger *self)
{
  self->player = oh_player_new ();
}

OhRinger *
oh_ringer_new (GDBusConnection *session)
{
  OhRinger *self = g_object_new (OH_TYPE_RINGER, NULL);

  self->session = session;
  self->watch = g_bus_watch_name_on_connection (session, FEEDBACK, G_BUS_NAME_WATCHER_FLAGS_NONE,
                                                NULL, on_feedbackd_vanished, self, NULL);
  return self;
}
