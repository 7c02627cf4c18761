/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "sim/qmi/oh-sim-qmi.h"
#include "sim/qmi/oh-sim-qmux.h"

G_BEGIN_DECLS

enum {
  SERVICE_CTL = 0,
  SERVICE_WDS = 1,
  SERVICE_DMS = 2,
  SERVICE_NAS = 3,
  SERVICE_VOICE = 9,
  SERVICE_UIM = 11,
  SERVICE_PBM = 12,
  N_SERVICES,
};

typedef enum {
  RESULT_OK = 0,
  RESULT_INTERNAL = 3,
  RESULT_CLIENT_IDS_EXHAUSTED = 5,
  RESULT_INVALID_CLIENT_ID = 7,
  RESULT_INCORRECT_PIN = 12,
  RESULT_NO_NETWORK_FOUND = 13,
  RESULT_CALL_FAILED = 14,
  RESULT_NOT_PROVISIONED = 16,
  RESULT_MISSING_ARGUMENT = 17,
  RESULT_NO_EFFECT = 26,
  RESULT_INVALID_SERVICE_TYPE = 31,
  RESULT_PIN_BLOCKED = 35,
  RESULT_INVALID_ID = 41,
  RESULT_INVALID_ARGUMENT = 48,
  RESULT_INVALID_COMMAND = 71,
  RESULT_INFORMATION_UNAVAILABLE = 74,
  RESULT_SIM_FILE_NOT_FOUND = 80,
  RESULT_ACCESS_DENIED = 82,
  RESULT_INCOMPATIBLE_STATE = 90,
  RESULT_SUPPLEMENT_FAILED = 92,
  RESULT_NO_SIM = 102,
} OhSimQmiResult;

/* Few, as on a real modem, so that a leak soon shows. Ids start at 1. */
#define MAX_CLIENTS 8

typedef struct {
  gboolean allocated;
  gboolean subscribed; /* to the service's optional indications */
} OhSimQmiClient;

#define OH_TYPE_SIM_QMI (oh_sim_qmi_get_type ())
G_DECLARE_FINAL_TYPE (OhSimQmi, oh_sim_qmi, OH, SIM_QMI, GObject)

struct _OhSimQmi {
  GObject parent_instance;

  OhSimModem *modem;
  OhSimCalls *calls;
  const OhSimSettings *settings;
  OhSimPort *port;
  GByteArray *input;
  GByteArray *held;    /* indications that wait for the reply being made, or NULL */
  GList *late_replies; /* of GSource */
  OhSimQmiClient clients[N_SERVICES][MAX_CLIENTS + 1];
  gboolean ussd_started; /* by a client, which is owed the outcome */
};

/* A table of these ends with a row of zeroes. */
typedef struct {
  guint8 service;
  guint16 id;
  const char *name;
  /* Adds the fields of the reply, but for its result. NULL just agrees. */
  OhSimQmiResult (*handle) (OhSimQmi *self, const OhSimQmux *request, GByteArray *reply);
  guint8 text_field; /* shown as text in the log of commands */
} OhSimQmiCommand;

extern const OhSimQmiCommand oh_sim_qmi_control_commands[];
extern const OhSimQmiCommand oh_sim_qmi_device_commands[];
extern const OhSimQmiCommand oh_sim_qmi_card_commands[];
extern const OhSimQmiCommand oh_sim_qmi_voice_commands[];
extern const OhSimQmiCommand oh_sim_qmi_supplement_commands[];

/* These connect to the model, to send indications. */
void oh_sim_qmi_watch_control (OhSimQmi *self);
void oh_sim_qmi_watch_device (OhSimQmi *self);
void oh_sim_qmi_watch_card (OhSimQmi *self);
void oh_sim_qmi_watch_voice (OhSimQmi *self);
void oh_sim_qmi_watch_supplements (OhSimQmi *self);

#define oh_sim_qmi_connect(self, object, signal, func)                                             \
  g_signal_connect_object (object, signal, G_CALLBACK (func), self, G_CONNECT_SWAPPED)

/* Returns NULL unless that id is allocated. */
OhSimQmiClient *oh_sim_qmi_find_client (OhSimQmi *self, int service, int id);
/* Subscribes the sender of @request, or unsubscribes it, by @bit of @field if that is present. */
OhSimQmiResult oh_sim_qmi_subscribe (OhSimQmi *self, const OhSimQmux *request, guint8 field,
                                     guint bit);
/* To each client of @service or, if @optional, to each that has subscribed. */
void oh_sim_qmi_indicate (OhSimQmi *self, guint8 service, guint16 id, gboolean optional,
                          GByteArray *fields);

static inline gboolean
oh_sim_qmi_has_quirk (OhSimQmi *self, const char *quirk)
{
  return oh_sim_settings_has_quirk (self->settings, quirk);
}

G_END_DECLS
