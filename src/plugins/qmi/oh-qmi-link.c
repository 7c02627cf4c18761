/* SPDX-License-Identifier: LGPL-2.1-or-later */

#define G_LOG_DOMAIN "OhQmi"

#include "config.h"

#include "plugins/qmi/oh-qmi-link-private.h"

#include <glib/gi18n.h>

#include "common/oh-error.h"
#include "common/oh-object.h"
#include "core/modems/oh-traffic.h"
#include "plugins/qmi/oh-qmi-errors.h"

G_DEFINE_FINAL_TYPE (OhQmiLink, oh_qmi_link, G_TYPE_OBJECT)

enum {
  INDICATION,
  LOST,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

/* A request on its way out, or an indication on its way in. */
typedef struct {
  OhQmiLink *link;
  QmiMessage *message;
  OhQmiReplyFunc func;
  gpointer user_data;
} Transit;

static Transit *
transit_new (OhQmiLink *link, QmiMessage *message, OhQmiReplyFunc func, gpointer user_data)
{
  Transit transit = { g_object_ref (link), message, func, user_data };

  return g_memdup2 (&transit, sizeof transit);
}

static void
transit_free (Transit *transit)
{
  g_object_unref (transit->link);
  qmi_message_unref (transit->message);
  g_free (transit);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Transit, transit_free)

QmiService
oh_qmi_service_to_wire (OhQmiService service)
{
  static const QmiService services[OH_QMI_N_SERVICES] = {
    [OH_QMI_PBM] = QMI_SERVICE_PBM, [OH_QMI_VOICE] = QMI_SERVICE_VOICE,
    [OH_QMI_DMS] = QMI_SERVICE_DMS, [OH_QMI_NAS] = QMI_SERVICE_NAS,
    [OH_QMI_UIM] = QMI_SERVICE_UIM,
  };

  return services[service];
}

static gboolean
is_control (QmiMessage *message)
{
  return qmi_message_get_service (message) == QMI_SERVICE_CTL;
}

/* The service is OH_QMI_N_SERVICES for one in which we have no client. */
static OhQmiReply
describe (QmiMessage *message)
{
  OhQmiReply reply = { .id = qmi_message_get_message_id (message), .fields.failed = TRUE };

  while (reply.service < OH_QMI_N_SERVICES &&
         oh_qmi_service_to_wire (reply.service) != qmi_message_get_service (message))
    reply.service++;
  return reply;
}

static OhQmiReader
receive (OhQmiLink *self, QmiMessage *message)
{
  if (!is_control (message))
    oh_traffic_report (self->name, 0, OH_TRAFFIC_RECEIVED, message->data, message->len);
  return oh_qmi_fields (message->data, message->len);
}

static void
lose (OhQmiLink *self, const char *message)
{
  g_autoptr (GError) error = g_error_new_literal (OH_ERROR, OH_ERROR_NO_LINE, message);

  if (!self->ready)
    return;

  self->ready = FALSE;
  g_signal_emit (self, signals[LOST], 0, error);
}

static void
on_probed (const OhQmiReply *reply, gpointer user_data)
{
  OhQmiLink *self = user_data;

  self->probing = FALSE;
  if (reply->fields.failed)
    lose (self, _("The modem has stopped answering"));
}

/* One missing reply may be the network's fault. The list of calls needs no network, and it needs
 * the one client id that we cannot do without. */
static void
probe (OhQmiLink *self)
{
  if (self->probing || !self->ready)
    return;

  self->probing = TRUE;
  oh_qmi_link_send (self, oh_qmi_link_new_request (self, OH_QMI_VOICE, OH_QMI_VOICE_GET_CALLS),
                    OH_QMI_TIMEOUT_MODEM, on_probed, self);
}

static void
on_reply (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Transit) transit = user_data;
  OhQmiLink *self = transit->link;
  g_autoptr (GError) failure = NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (QmiMessage) message =
      qmi_device_command_full_finish (QMI_DEVICE (source), result, &failure);
  OhQmiReply reply = describe (transit->message);

  if (message != NULL) {
    reply.fields = receive (self, message);
    reply.code = oh_qmi_parse_result (reply.fields, &error);
  } else if (g_error_matches (failure, QMI_CORE_ERROR, QMI_CORE_ERROR_TIMEOUT)) {
    error = oh_qmi_error_timed_out ();
    probe (self);
  } else if (self->ready && qmi_message_get_client_id (transit->message) == QMI_CID_NONE) {
    error = oh_qmi_error_not_supported ();
  } else {
    g_debug ("%s: %s", self->name, failure->message);
    error = oh_qmi_error_gone ();
    probe (self);
  }

  reply.error = error;
  if (reply.code == QMI_PROTOCOL_ERROR_INVALID_CLIENT_ID && reply.service < OH_QMI_N_SERVICES)
    self->disowned = TRUE;
  if (transit->func != NULL)
    transit->func (&reply, transit->user_data);
  if (self->disowned)
    lose (self, _("The modem has restarted, or another program has reset it"));
}

void
oh_qmi_link_send (OhQmiLink *self, QmiMessage *request, guint timeout, OhQmiReplyFunc func,
                  gpointer user_data)
{
  /* Client ids would leak if we stopped listening for what becomes of them. */
  GCancellable *cancellable = is_control (request) ? NULL : self->closing;

  if (qmi_message_get_client_id (request) != QMI_CID_NONE)
    oh_traffic_report (self->name, 0, OH_TRAFFIC_SENT, request->data, request->len);
  qmi_device_command_full (self->device, request, NULL, timeout, cancellable, on_reply,
                           transit_new (self, request, func, user_data));
}

void
oh_qmi_reply_to_task (const OhQmiReply *reply, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;

  if (reply->error != NULL)
    g_task_return_error (task, g_error_copy (reply->error));
  else
    g_task_return_boolean (task, TRUE);
}

gboolean
oh_qmi_link_has_service (OhQmiLink *self, OhQmiService service)
{
  return self->clients.ids[service] != QMI_CID_NONE;
}

QmiMessage *
oh_qmi_link_new_request (OhQmiLink *self, OhQmiService service, guint16 id)
{
  /* libqmi refuses to send a request that has no client id. */
  guint8 client = self->ready ? self->clients.ids[service] : QMI_CID_NONE;

  self->transaction = self->transaction % G_MAXUINT16 + 1;
  return qmi_message_new (oh_qmi_service_to_wire (service), client, self->transaction, id);
}

void
oh_qmi_add (QmiMessage *request, guint8 field, gconstpointer value, gsize length)
{
  g_autoptr (GError) error = NULL;

  /* Without the field, the modem refuses the request. */
  if (length > 0 && !qmi_message_add_raw_tlv (request, field, value, length, &error))
    g_debug ("Leaving out a field: %s", error->message);
}

static gboolean
deliver_indication (gpointer user_data)
{
  g_autoptr (Transit) transit = user_data;
  OhQmiLink *self = transit->link;
  OhQmiReply indication = describe (transit->message);
  guint8 client = qmi_message_get_client_id (transit->message);

  /* The control service speaks up when the modem has started afresh or takes an id back. */
  if (is_control (transit->message))
    probe (self);

  if (self->ready && indication.service < OH_QMI_N_SERVICES &&
      (client == QMI_CID_BROADCAST || client == self->clients.ids[indication.service])) {
    indication.fields = receive (self, transit->message);
    g_signal_emit (self, signals[INDICATION], 0, &indication);
  }
  return G_SOURCE_REMOVE;
}

/* libqmi signals an indication at once, but passes a reply through an idle source. Were we not to
 * do the same, an old list of calls could arrive after a newer one. */
static void
on_indication (OhQmiLink *self, QmiMessage *message)
{
  g_idle_add_full (G_PRIORITY_DEFAULT, deliver_indication,
                   transit_new (self, qmi_message_ref (message), NULL, NULL), NULL);
}

static gboolean
deliver_removal (gpointer user_data)
{
  OhQmiLink *self = user_data;

  /* So that closing does not try to talk through it. */
  qmi_device_close_async (self->device, 0, NULL, NULL, NULL);
  lose (self, _("The connection to the modem broke"));
  return G_SOURCE_REMOVE;
}

static void
on_removed (OhQmiLink *self)
{
  g_idle_add_full (G_PRIORITY_DEFAULT, deliver_removal, g_object_ref (self), g_object_unref);
}

void
oh_qmi_link_watch_device (OhQmiLink *self)
{
  g_signal_connect_object (self->device, QMI_DEVICE_SIGNAL_INDICATION, G_CALLBACK (on_indication),
                           self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->device, QMI_DEVICE_SIGNAL_REMOVED, G_CALLBACK (on_removed), self,
                           G_CONNECT_SWAPPED);
}

static void
oh_qmi_link_finalize (GObject *object)
{
  OhQmiLink *self = OH_QMI_LINK (object);

  g_free (self->name);
  g_free (self->key);
  g_clear_object (&self->device);
  g_object_unref (self->closing);
  G_OBJECT_CLASS (oh_qmi_link_parent_class)->finalize (object);
}

static void
oh_qmi_link_class_init (OhQmiLinkClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_qmi_link_finalize;

  signals[INDICATION] = oh_signal_new (klass, "indication", 1, G_TYPE_POINTER);
  signals[LOST] = oh_signal_new (klass, "lost", 1, G_TYPE_ERROR);
}

static void
oh_qmi_link_init (OhQmiLink *self)
{
  self->closing = g_cancellable_new ();
}

OhQmiLink *
oh_qmi_link_new (void)
{
  return g_object_new (OH_TYPE_QMI_LINK, NULL);
}
