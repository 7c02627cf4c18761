/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "config.h"

#include "ui-bridge/oh-binder.h"

struct _OhBinder {
  GObject parent_instance;
  const OhBridge *bridge;
  OhRegistry *registry;
  OhSound *sound;
  GTimeSpan unbind_delay;
  gboolean car_mode;
  gboolean in_use; /* from the first call until the services are unbound */
  gboolean updating;
  gboolean outdated;
  guint linger;
};

G_DEFINE_FINAL_TYPE (OhBinder, oh_binder, G_TYPE_OBJECT)

static void
add_role (OhBinder *self, GPtrArray *list, OhRole role)
{
  GPtrArray *presenters = oh_registry_get_presenters (self->registry);

  for (guint i = 0; i < presenters->len; i++) {
    if (oh_presenter_get_description (presenters->pdata[i])->role == role &&
        oh_registry_is_installed (self->registry, presenters->pdata[i]))
      g_ptr_array_add (list, presenters->pdata[i]);
  }
}

/* In order of preference. */
static GPtrArray *
list_uis (OhBinder *self)
{
  OhPresenter *dialer = oh_registry_get_dialer (self->registry);
  OhPresenter *built_in = oh_registry_get_built_in (self->registry);
  GPtrArray *uis = g_ptr_array_new ();

  if (self->car_mode)
    add_role (self, uis, OH_ROLE_CAR);
  if (dialer != built_in)
    g_ptr_array_add (uis, dialer);
  g_ptr_array_add (uis, built_in);
  return uis;
}

/* A call that is nearly over stays where it is, and starts nothing. */
static gboolean
can_show (OhPresenter *presenter, const OhUiCall *call)
{
  if (oh_ui_call_is_ending (call))
    return oh_ui_calls_find (oh_presenter_get_calls (presenter), call->uuid) != NULL;
  return oh_description_accepts (oh_presenter_get_description (presenter), call);
}

/* The position in @uis of the one in charge of @call; past the end if there is none. */
static guint
choose_ui (GPtrArray *uis, const OhUiCall *call)
{
  guint i = 0;

  while (i < uis->len && (!can_show (uis->pdata[i], call) ||
                          oh_presenter_get_status (uis->pdata[i]) == OH_PRESENTER_FAILED))
    i++;
  return i;
}

/* GNOME Calls and Plasma Dialer know nothing of digits that wait for the user. */
static gboolean
needs_prompt (GPtrArray *uis, const OhUiCall *call)
{
  guint position = choose_ui (uis, call);

  return *call->post_dial_wait != '\0' && position < uis->len &&
         oh_presenter_get_description (uis->pdata[position])->protocol != OH_PROTOCOL_NATIVE;
}

static gboolean
should_show (OhBinder *self, GPtrArray *uis, OhPresenter *presenter, const OhUiCall *call)
{
  guint position;

  if (!can_show (presenter, call))
    return FALSE;
  if (oh_presenter_get_description (presenter)->role == OH_ROLE_OBSERVER)
    return oh_registry_is_installed (self->registry, presenter);
  if (presenter == oh_registry_get_built_in (self->registry) &&
      (oh_calls_has_emergency (self->bridge->calls) || needs_prompt (uis, call)))
    return TRUE;

  /* Those that have failed keep the call too, so that a slow one can still take it back. */
  return g_ptr_array_find (uis, presenter, &position) && position <= choose_ui (uis, call);
}

static void
update_presenter (OhBinder *self, GPtrArray *uis, OhPresenter *presenter)
{
  GPtrArray *calls = oh_calls_get_list (self->bridge->calls);
  g_autoptr (GPtrArray) shown = oh_ui_calls_new ();
  gboolean replaced = FALSE;

  for (guint i = 0; i < calls->len; i++) {
    OhUiCall *call = calls->pdata[i];

    if (should_show (self, uis, presenter, call))
      g_ptr_array_add (shown, oh_ui_call_ref (call));
    else
      replaced |= oh_ui_calls_find (oh_presenter_get_calls (presenter), call->uuid) != NULL;
  }

  if (replaced && shown->len == 0)
    oh_presenter_stop (presenter);
  else
    oh_presenter_show (presenter, shown);
}

static OhDuties
find_duties (const OhUiCall *call, gpointer user_data)
{
  GPtrArray *uis = user_data;
  guint position = choose_ui (uis, call);
  const OhDescription *ui;

  if (call->provider || call->conference)
    return 0;
  if (position == uis->len)
    return OH_DUTY_RING | OH_DUTY_TONES | OH_DUTY_AUDIO;

  ui = oh_presenter_get_description (uis->pdata[position]);
  return (ui->rings ? 0 : OH_DUTY_RING) | (ui->plays_tones ? 0 : OH_DUTY_TONES) |
         (ui->routes_audio ? 0 : OH_DUTY_AUDIO);
}

static void
on_linger_over (gpointer user_data)
{
  OhBinder *self = user_data;
  GPtrArray *presenters = oh_registry_get_presenters (self->registry);

  self->linger = 0;
  self->in_use = FALSE;
  for (guint i = 0; i < presenters->len; i++)
    oh_presenter_stop (presenters->pdata[i]);
}

static void
update_presenters (OhBinder *self)
{
  GPtrArray *presenters = oh_registry_get_presenters (self->registry);
  g_autoptr (GPtrArray) uis = list_uis (self);

  for (guint i = 0; i < uis->len; i++)
    update_presenter (self, uis, uis->pdata[i]);
  for (guint i = 0; i < presenters->len; i++) {
    if (!g_ptr_array_find (uis, presenters->pdata[i], NULL))
      update_presenter (self, uis, presenters->pdata[i]);
  }
}

/* Works everything out from the present state, so the order of events cannot matter. */
static void
update (OhBinder *self)
{
  g_autoptr (GPtrArray) uis = NULL;

  self->outdated = TRUE;
  if (self->updating)
    return;

  self->updating = TRUE;
  while (self->outdated) {
    self->outdated = FALSE;
    update_presenters (self);
  }
  self->updating = FALSE;

  if (oh_calls_get_list (self->bridge->calls)->len > 0) {
    self->in_use = TRUE;
    g_clear_handle_id (&self->linger, g_source_remove);
  } else if (self->in_use && self->linger == 0) {
    self->linger =
        g_timeout_add_once (self->unbind_delay / G_TIME_SPAN_MILLISECOND, on_linger_over, self);
  }

  uis = list_uis (self);
  oh_sound_update (self->sound, oh_calls_get_list (self->bridge->calls), find_duties, uis);
}

gboolean
oh_binder_get_car_mode (OhBinder *self)
{
  return self->car_mode;
}

void
oh_binder_set_car_mode (OhBinder *self, gboolean enabled)
{
  self->car_mode = enabled;
  update (self);
}

static void
oh_binder_finalize (GObject *object)
{
  g_clear_handle_id (&OH_BINDER (object)->linger, g_source_remove);
  G_OBJECT_CLASS (oh_binder_parent_class)->finalize (object);
}

static void
oh_binder_class_init (OhBinderClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_binder_finalize;
}

static void
oh_binder_init (OhBinder *self)
{
}

OhBinder *
oh_binder_new (const OhBridge *bridge, OhRegistry *registry, OhSound *sound)
{
  OhBinder *self = g_object_new (OH_TYPE_BINDER, NULL);

  self->bridge = bridge;
  self->registry = registry;
  self->sound = sound;
  self->unbind_delay = oh_config_get_duration (bridge->config, "Services", "UnbindDelay",
                                               2 * G_TIME_SPAN_SECOND, 0, G_TIME_SPAN_HOUR);
  g_signal_connect_object (bridge->calls, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (registry, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  return self;
}
