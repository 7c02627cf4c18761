/* SPDX-License-Identifier: LGPL-2.1-or-later */

#define G_LOG_DOMAIN "OhQmi"

#include "config.h"

#include "plugins/qmi/oh-qmi-link-private.h"

#include <glib/gi18n.h>

#include "common/oh-error.h"
#include "plugins/qmi/oh-qmi-errors.h"

/* In seconds. The control service answers at once, if at all. */
#define CONTROL_TIMEOUT 3

/* The task data of an open or a close. */
typedef struct {
  QmiDeviceOpenFlags flags;
  guint next;    /* the service to be allocated */
  guint pending; /* releases */
  GError *error; /* why the ids could not be given back */
  void (*then) (GTask *task);
} Steps;

static void
steps_free (gpointer data)
{
  Steps *steps = data;

  g_clear_error (&steps->error);
  g_free (steps);
}

static GTask *
task_new (OhQmiLink *self, void (*after_release) (GTask *task), GAsyncReadyCallback callback,
          gpointer user_data)
{
  GTask *task = g_task_new (self, NULL, callback, user_data);
  Steps *steps = g_new0 (Steps, 1);

  steps->then = after_release;
  g_task_set_task_data (task, steps, steps_free);
  return task;
}

static void
release (GTask *task, OhQmiService service, OhQmiReplyFunc func)
{
  OhQmiLink *self = g_task_get_source_object (task);
  QmiMessage *request = qmi_message_new (QMI_SERVICE_CTL, 0, 0, OH_QMI_CTL_RELEASE_CLIENT);

  oh_qmi_add_bytes (request, 0x01, oh_qmi_service_to_wire (service), self->clients.ids[service]);
  oh_qmi_link_send (self, request, CONTROL_TIMEOUT, func, task);
}

static void
on_released (const OhQmiReply *reply, gpointer user_data)
{
  Steps *steps = g_task_get_task_data (user_data);

  if (--steps->pending == 0)
    steps->then (user_data);
}

static void
release_the_rest (GTask *task, gboolean ours)
{
  OhQmiLink *self = g_task_get_source_object (task);
  Steps *steps = g_task_get_task_data (task);

  for (guint service = 0; ours && service < OH_QMI_N_SERVICES; service++) {
    if (service != OH_QMI_WITNESS && oh_qmi_link_has_service (self, service)) {
      steps->pending++;
      release (task, service, on_released);
    }
  }

  self->clients = (OhQmiClients){ 0 };
  oh_qmi_clients_note (self->key, &self->clients);
  if (steps->pending == 0)
    steps->then (task);
}

static void
on_witness_released (const OhQmiReply *reply, gpointer user_data)
{
  OhQmiLink *self = g_task_get_source_object (user_data);
  Steps *steps = g_task_get_task_data (user_data);

  if (!reply->fields.failed) {
    release_the_rest (user_data, reply->error == NULL);
    return;
  }

  /* No word from the modem: the note stays for the next attempt. */
  self->clients = (OhQmiClients){ 0 };
  steps->error = g_error_copy (reply->error);
  steps->then (user_data);
}

/* With no witness to ask, @ours decides. */
static void
release_clients (GTask *task, gboolean ours)
{
  if (oh_qmi_link_has_service (g_task_get_source_object (task), OH_QMI_WITNESS))
    release (task, OH_QMI_WITNESS, on_witness_released);
  else
    release_the_rest (task, ours);
}

static void
finish_close (GTask *task)
{
  OhQmiLink *self = g_task_get_source_object (task);

  if (self->device != NULL)
    qmi_device_close_async (self->device, 0, NULL, NULL, NULL);
  g_task_return_boolean (task, TRUE);
  g_object_unref (task);
}

static void
start_close (OhQmiLink *self)
{
  GTask *task = g_steal_pointer (&self->close_task);
  gboolean any = FALSE;

  for (guint service = 0; service < OH_QMI_N_SERVICES; service++)
    any |= oh_qmi_link_has_service (self, service);

  if (any)
    release_clients (task, !self->disowned);
  else
    finish_close (task);
}

void
oh_qmi_link_close_async (OhQmiLink *self, GAsyncReadyCallback callback, gpointer user_data)
{
  self->ready = FALSE;
  self->close_task = task_new (self, finish_close, callback, user_data);
  g_cancellable_cancel (self->closing);
  if (self->opening == NULL)
    start_close (self);
}

/* Takes over @error. */
static void
finish_open (OhQmiLink *self, GError *error)
{
  g_autoptr (GTask) task = g_steal_pointer (&self->opening);

  self->ready = error == NULL;
  if (self->close_task != NULL)
    start_close (self);

  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

static void allocate_next (GTask *task);

static void
on_allocated (const OhQmiReply *reply, gpointer user_data)
{
  OhQmiLink *self = g_task_get_source_object (user_data);
  Steps *steps = g_task_get_task_data (user_data);
  OhQmiReader value = oh_qmi_field (reply->fields, 0x01);
  OhQmiService service = steps->next++;

  if (reply->fields.failed) {
    finish_open (self, g_error_copy (reply->error));
    return;
  }

  if (reply->error == NULL && oh_qmi_read_u8 (&value) == oh_qmi_service_to_wire (service)) {
    self->clients.ids[service] = oh_qmi_read_u8 (&value);
    oh_qmi_clients_note (self->key, &self->clients);
  }

  if (service != OH_QMI_VOICE || oh_qmi_link_has_service (self, service))
    allocate_next (user_data);
  else if (reply->error != NULL && reply->code != QMI_PROTOCOL_ERROR_INVALID_SERVICE_TYPE)
    finish_open (self, g_error_copy (reply->error)); /* it may be short of ids, or still starting */
  else
    finish_open (self, g_error_new_literal (OH_ERROR, OH_ERROR_NOT_SUPPORTED,
                                            _("The modem offers no voice service")));
}

static void
allocate_next (GTask *task)
{
  OhQmiLink *self = g_task_get_source_object (task);
  Steps *steps = g_task_get_task_data (task);
  QmiMessage *request;

  if (steps->error == NULL && self->close_task != NULL)
    steps->error = oh_qmi_error_gone ();
  if (steps->error != NULL || steps->next == OH_QMI_N_SERVICES) {
    finish_open (self, g_steal_pointer (&steps->error));
    return;
  }

  request = qmi_message_new (QMI_SERVICE_CTL, 0, 0, OH_QMI_CTL_ALLOCATE_CLIENT);
  oh_qmi_add_bytes (request, 0x01, oh_qmi_service_to_wire (steps->next));
  oh_qmi_link_send (self, request, CONTROL_TIMEOUT, on_allocated, task);
}

static void
fail_to_open (OhQmiLink *self, const GError *error)
{
  finish_open (self, g_error_new (OH_ERROR, OH_ERROR_NO_LINE,
                                  _("Cannot open the QMI port: %s"), error->message));
}

static void
on_device_opened (GObject *source, GAsyncResult *result, gpointer user_data)
{
  OhQmiLink *self = user_data;
  g_autoptr (GError) error = NULL;

  if (!qmi_device_open_finish (self->device, result, &error)) {
    fail_to_open (self, error);
    return;
  }

  self->clients = oh_qmi_clients_recall (self->key);
  release_clients (self->opening, FALSE);
}

static void
on_device_created (GObject *source, GAsyncResult *result, gpointer user_data)
{
  OhQmiLink *self = user_data;
  Steps *steps = g_task_get_task_data (self->opening);
  g_autoptr (GError) error = NULL;

  if (!g_async_initable_init_finish (G_ASYNC_INITABLE (source), result, &error))
    fail_to_open (self, error);
  else
    qmi_device_open (self->device, steps->flags, CONTROL_TIMEOUT, self->closing, on_device_opened,
                     self);
}

void
oh_qmi_link_open_async (OhQmiLink *self, const OhModemSpec *spec, GAsyncReadyCallback callback,
                        gpointer user_data)
{
  const OhPort *port = spec->ports->pdata[0];
  g_autoptr (GFile) file = g_file_new_for_path (port->address);
  Steps *steps;

  self->name = g_strdup (spec->name);
  /* A modem that drops off USB may return under another device name. */
  self->key = g_strdup (spec->sysfs_path != NULL ? spec->sysfs_path : port->address);
  self->opening = task_new (self, allocate_next, callback, user_data);

  /* Asking for the versions shows that the modem listens, before any id is at stake. Never add the
   * SYNC flag: it takes away the ids of every other program. */
  steps = g_task_get_task_data (self->opening);
  steps->flags = QMI_DEVICE_OPEN_FLAGS_VERSION_INFO;
  if (g_str_equal (port->protocol, "qmi-proxy"))
    steps->flags |= QMI_DEVICE_OPEN_FLAGS_PROXY;

  self->device =
      g_object_new (QMI_TYPE_DEVICE, QMI_DEVICE_FILE, file, QMI_DEVICE_NO_FILE_CHECK, TRUE, NULL);
  oh_qmi_link_watch_device (self);
  g_async_initable_init_async (G_ASYNC_INITABLE (self->device), G_PRIORITY_DEFAULT, NULL,
                               on_device_created, self);
}

gboolean
oh_qmi_link_finish (OhQmiLink *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, self), FALSE);

  return g_task_propagate_boolean (G_TASK (result), error);
}
