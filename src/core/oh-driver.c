/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/oh-driver.h"

#include "common/oh-object.h"

typedef struct {
  OhModemStatus status;
  gboolean reports_calls;
} OhDriverPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (OhDriver, oh_driver, G_TYPE_OBJECT)

enum {
  STATUS,
  CALLS,
  CALL,
  RING,
  CALLER,
  CHANGE,
  LOST,
  OPERATION,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

OhModemStatus *
oh_driver_get_status (OhDriver *self)
{
  OhDriverPrivate *priv = oh_driver_get_instance_private (self);

  return &priv->status;
}

void
oh_driver_report_status (OhDriver *self)
{
  g_signal_emit (self, signals[STATUS], 0);
}

void
oh_driver_report_calls (OhDriver *self, const GPtrArray *calls)
{
  g_signal_emit (self, signals[CALLS], 0, calls);
}

void
oh_driver_report_call (OhDriver *self, const OhCallInfo *call)
{
  g_signal_emit (self, signals[CALL], 0, call);
}

void
oh_driver_report_ring (OhDriver *self)
{
  g_signal_emit (self, signals[RING], 0);
}

void
oh_driver_report_caller (OhDriver *self, const OhCallInfo *caller)
{
  g_signal_emit (self, signals[CALLER], 0, caller);
}

void
oh_driver_report_change (OhDriver *self, OhCause cause, const char *reason)
{
  g_signal_emit (self, signals[CHANGE], 0, cause, reason);
}

void
oh_driver_report_lost (OhDriver *self, const GError *error)
{
  g_signal_emit (self, signals[LOST], 0, error);
}

void
oh_driver_set_reports_calls (OhDriver *self, gboolean reports_calls)
{
  OhDriverPrivate *priv = oh_driver_get_instance_private (self);
  gboolean stopped = priv->reports_calls && !reports_calls;

  priv->reports_calls = reports_calls;
  if (stopped)
    oh_driver_report_change (self, OH_CAUSE_UNKNOWN, NULL);
}

gboolean
oh_driver_get_reports_calls (OhDriver *self)
{
  OhDriverPrivate *priv = oh_driver_get_instance_private (self);

  return priv->reports_calls;
}

void
oh_driver_register_extension_point (void)
{
  g_io_extension_point_set_required_type (g_io_extension_point_register (OH_DRIVER_EXTENSION_POINT),
                                          OH_TYPE_DRIVER);
}

GType
oh_driver_type_for_protocol (const char *protocol)
{
  GIOExtensionPoint *point = g_io_extension_point_lookup (OH_DRIVER_EXTENSION_POINT);
  GIOExtension *extension =
      point != NULL ? g_io_extension_point_get_extension_by_name (point, protocol) : NULL;

  return extension != NULL ? g_io_extension_get_type (extension) : G_TYPE_INVALID;
}

void
oh_driver_open_async (OhDriver *self, const OhModemSpec *spec, GCancellable *cancellable,
                      GAsyncReadyCallback callback, gpointer user_data)
{
  OH_DRIVER_GET_CLASS (self)->open (self, spec,
                                    g_task_new (self, cancellable, callback, user_data));
}

void
oh_driver_close_async (OhDriver *self, GAsyncReadyCallback callback, gpointer user_data)
{
  OH_DRIVER_GET_CLASS (self)->close (self, g_task_new (self, NULL, callback, user_data));
}

void
oh_driver_operate_async (OhDriver *self, const OhOp *op, GCancellable *cancellable,
                         GAsyncReadyCallback callback, gpointer user_data)
{
  g_signal_emit (self, signals[OPERATION], 0, op);
  OH_DRIVER_GET_CLASS (self)->operate (self, op,
                                       g_task_new (self, cancellable, callback, user_data));
}

gboolean
oh_driver_finish (OhDriver *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, self), FALSE);

  return g_task_propagate_boolean (G_TASK (result), error);
}

void
oh_driver_list_calls_async (OhDriver *self, gboolean urgent, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data)
{
  OH_DRIVER_GET_CLASS (self)->list_calls (self, urgent,
                                          g_task_new (self, cancellable, callback, user_data));
}

GPtrArray *
oh_driver_list_calls_finish (OhDriver *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, self), NULL);

  return g_task_propagate_pointer (G_TASK (result), error);
}

void
oh_driver_refresh (OhDriver *self)
{
  if (OH_DRIVER_GET_CLASS (self)->refresh != NULL)
    OH_DRIVER_GET_CLASS (self)->refresh (self);
}

static void
oh_driver_finalize (GObject *object)
{
  OhModemStatus *status = oh_driver_get_status (OH_DRIVER (object));

  g_free (status->manufacturer);
  g_free (status->model);
  g_free (status->revision);
  g_free (status->serial);
  g_free (status->mcc);
  g_free (status->network_mcc);
  g_strfreev (status->emergency_numbers);
  g_free (status->voicemail_number);
  G_OBJECT_CLASS (oh_driver_parent_class)->finalize (object);
}

static void
oh_driver_class_init (OhDriverClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_driver_finalize;

  signals[STATUS] = oh_signal_new (klass, "status", 0);
  signals[CALLS] = oh_signal_new (klass, "calls", 1, G_TYPE_POINTER);
  signals[CALL] = oh_signal_new (klass, "call", 1, G_TYPE_POINTER);
  signals[RING] = oh_signal_new (klass, "ring", 0);
  signals[CALLER] = oh_signal_new (klass, "caller", 1, G_TYPE_POINTER);
  signals[CHANGE] = oh_signal_new (klass, "change", 2, G_TYPE_INT, G_TYPE_STRING);
  signals[LOST] = oh_signal_new (klass, "lost", 1, G_TYPE_ERROR);
  signals[OPERATION] = oh_signal_new (klass, "operation", 1, G_TYPE_POINTER);
}

static void
oh_driver_init (OhDriver *self)
{
}
