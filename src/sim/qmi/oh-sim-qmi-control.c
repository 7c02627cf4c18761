/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The control service: which services there are, and who has a client id in them. */

#include "sim/qmi/oh-sim-qmi-private.h"

static const struct {
  guint8 service, major, minor;
  const char *missing_with; /* a quirk */
} services[] = {
  { SERVICE_CTL, 1, 5, NULL },
  { SERVICE_WDS, 1, 67, NULL },
  { SERVICE_DMS, 1, 14, NULL },
  { SERVICE_NAS, 1, 25, NULL },
  { SERVICE_VOICE, 2, 1, "qmi-no-voice" },
  { SERVICE_UIM, 1, 46, NULL },
  { SERVICE_PBM, 1, 4, "qmi-no-phonebook" },
};

static gboolean
is_offered (OhSimQmi *self, guint row)
{
  return services[row].missing_with == NULL ||
         !oh_sim_qmi_has_quirk (self, services[row].missing_with);
}

OhSimQmiClient *
oh_sim_qmi_find_client (OhSimQmi *self, int service, int id)
{
  if (service < 0 || service >= N_SERVICES || id < 0 || id > MAX_CLIENTS)
    return NULL;
  return self->clients[service][id].allocated ? &self->clients[service][id] : NULL;
}

OhSimQmiResult
oh_sim_qmi_subscribe (OhSimQmi *self, const OhSimQmux *request, guint8 field, guint bit)
{
  int value = oh_sim_qmux_get_byte (request, field, 0);

  if (value >= 0)
    self->clients[request->service][request->client].subscribed = value >> bit & 1;
  return RESULT_OK;
}

static void
publish_count (OhSimQmi *self)
{
  guint count = 0;

  for (guint service = 0; service < N_SERVICES; service++) {
    for (guint id = 1; id <= MAX_CLIENTS; id++)
      count += self->clients[service][id].allocated;
  }
  oh_sim_modem_set_number (self->modem, "qmi-clients", count, NULL);
}

static OhSimQmiResult
get_versions (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  g_autoptr (GByteArray) rows = g_byte_array_new ();
  guint count = 0;

  for (guint i = 0; i < G_N_ELEMENTS (services); i++) {
    if (is_offered (self, i)) {
      oh_sim_qmux_pack (rows, "122", services[i].service, services[i].major, services[i].minor);
      count++;
    }
  }
  oh_sim_qmux_add (reply, 0x01, "1b", count, rows);
  return RESULT_OK;
}

static OhSimQmiResult
allocate (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  int service = oh_sim_qmux_get_byte (request, 0x01, 0);
  gboolean offered = FALSE;
  guint id = 1;

  for (guint i = 0; i < G_N_ELEMENTS (services); i++)
    offered |= services[i].service == service && is_offered (self, i);
  if (!offered || service == SERVICE_CTL)
    return RESULT_INVALID_SERVICE_TYPE;

  while (oh_sim_qmi_find_client (self, service, id) != NULL)
    id++;
  if (id > MAX_CLIENTS)
    return RESULT_CLIENT_IDS_EXHAUSTED;

  self->clients[service][id] = (OhSimQmiClient){ .allocated = TRUE };
  publish_count (self);
  oh_sim_qmux_add (reply, 0x01, "11", service, id);
  return RESULT_OK;
}

static OhSimQmiResult
release (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  int service = oh_sim_qmux_get_byte (request, 0x01, 0);
  int id = oh_sim_qmux_get_byte (request, 0x01, 1);
  OhSimQmiClient *client = oh_sim_qmi_find_client (self, service, id);

  if (client == NULL)
    return RESULT_INVALID_CLIENT_ID;

  client->allocated = FALSE;
  publish_count (self);
  oh_sim_qmux_add (reply, 0x01, "11", service, id);
  return RESULT_OK;
}

static OhSimQmiResult
release_all (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  memset (self->clients, 0, sizeof self->clients);
  publish_count (self);
  return RESULT_OK;
}

static OhSimQmiResult
set_data_format (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply)
{
  oh_sim_qmux_add (reply, 0x10, "2", MAX (oh_sim_qmux_get_byte (request, 0x10, 0), 1));
  return RESULT_OK;
}

const OhSimQmiCommand oh_sim_qmi_control_commands[] = {
  { SERVICE_CTL, 0x21, "get-versions", get_versions, 0 },
  { SERVICE_CTL, 0x22, "allocate", allocate, 0 },
  { SERVICE_CTL, 0x23, "release", release, 0 },
  { SERVICE_CTL, 0x26, "set-data-format", set_data_format, 0 },
  { SERVICE_CTL, 0x27, "sync", release_all, 0 },
  { 0 },
};

/* Setting the count to zero is how a test restarts the modem's firmware. */
static void
on_count_changed (OhSimQmi *self)
{
  if (self->settings->qmi_clients == 0)
    memset (self->clients, 0, sizeof self->clients);
}

void
oh_sim_qmi_watch_control (OhSimQmi *self)
{
  publish_count (self);
  oh_sim_qmi_connect (self, self->modem, "changed::qmi-clients", on_count_changed);
}
