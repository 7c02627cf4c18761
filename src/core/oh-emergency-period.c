/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/oh-emergency-period.h"

#include "common/oh-clock.h"
#include "common/oh-object.h"
#include "core/oh-ring-all.h"

#define STORE_KEY "ring-all"

struct _OhEmergencyPeriod {
  GObject parent_instance;
  OhStore *store;
  GTimeSpan length;
  char *boot_id;
  gint64 deadline;
  guint timeout_id;
};

G_DEFINE_FINAL_TYPE (OhEmergencyPeriod, oh_emergency_period, G_TYPE_OBJECT)

static guint changed_signal;

static void
on_timeout (gpointer user_data)
{
  OhEmergencyPeriod *self = user_data;

  self->timeout_id = 0;
  oh_emergency_period_end_async (self, NULL, NULL);
}

static void
set_deadline (OhEmergencyPeriod *self, gint64 deadline, GAsyncReadyCallback callback,
              gpointer user_data)
{
  gint64 now = oh_get_boot_time ();
  g_autofree char *saved = deadline > now ? oh_ring_all_save (deadline, now, self->boot_id) : NULL;

  self->deadline = deadline;
  g_clear_handle_id (&self->timeout_id, g_source_remove);
  if (saved != NULL)
    self->timeout_id = g_timeout_add_once (oh_span_to_ms (deadline - now), on_timeout, self);

  oh_store_set_value_async (self->store, STORE_KEY, saved, callback, user_data);
  g_signal_emit (self, changed_signal, 0);
}

void
oh_emergency_period_begin (OhEmergencyPeriod *self)
{
  set_deadline (self, oh_get_boot_time () + self->length, NULL, NULL);
}

void
oh_emergency_period_end_async (OhEmergencyPeriod *self, GAsyncReadyCallback callback,
                               gpointer user_data)
{
  set_deadline (self, 0, callback, user_data);
}

GTimeSpan
oh_emergency_period_get_remaining (OhEmergencyPeriod *self)
{
  gint64 now = oh_get_boot_time ();

  /* The timer stands still during suspend, so it can be late. */
  return MAX (self->deadline - now, 0);
}

static void
oh_emergency_period_finalize (GObject *object)
{
  OhEmergencyPeriod *self = OH_EMERGENCY_PERIOD (object);

  g_clear_handle_id (&self->timeout_id, g_source_remove);
  g_object_unref (self->store);
  g_free (self->boot_id);
  G_OBJECT_CLASS (oh_emergency_period_parent_class)->finalize (object);
}

static void
oh_emergency_period_class_init (OhEmergencyPeriodClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_emergency_period_finalize;
  changed_signal = oh_signal_new (klass, "changed", 0);
}

static void
oh_emergency_period_init (OhEmergencyPeriod *self)
{
  if (g_file_get_contents ("/proc/sys/kernel/random/boot_id", &self->boot_id, NULL, NULL))
    g_strstrip (self->boot_id);
  else
    self->boot_id = g_strdup ("unknown");
}

OhEmergencyPeriod *
oh_emergency_period_new (OhStore *store, GTimeSpan length)
{
  OhEmergencyPeriod *self = g_object_new (OH_TYPE_EMERGENCY_PERIOD, NULL);
  const char *saved = oh_store_get_value (store, STORE_KEY);

  self->store = g_object_ref (store);
  self->length = length;
  if (saved != NULL)
    set_deadline (self, oh_ring_all_restore (saved, oh_get_boot_time (), self->boot_id), NULL,
                  NULL);
  return self;
}
