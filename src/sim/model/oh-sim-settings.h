/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

#include "common/oh-enums.h"

G_BEGIN_DECLS

typedef struct {
  char *code;
  guint tries; /* that are left */
} OhSimSecret;

typedef struct {
  char *number; /* empty unless registered */
  gboolean active;
} OhSimForwarding;

/* The state of a modem, its SIM and its network. Each field has a key, such as "ring-interval", by
 * which it is read and written as text. No pointer is ever NULL. */
typedef struct {
  char *flavour;
  GStrv quirks;
  char *report_port; /* the AT ports that send reports: "all", "none" or an index */
  char *imei;
  gboolean radio;
  guint volume; /* 0 to 5 */
  gboolean muted;
  guint qmi_clients; /* how many ids the QMI ports have given out */

  OhSimState sim;
  gboolean usim; /* else a 2G SIM */
  char *mcc;
  char *mnc;
  char *msin; /* the IMSI is MCC, MNC and this */
  char *iccid;
  char *own_number;
  GStrv emergency_numbers; /* the SIM's */
  char *provider;
  char *voicemail_number;
  guint voicemail_count;
  gboolean pin_enabled;
  OhSimSecret pin[2]; /* PIN and PIN2 */
  OhSimSecret puk[2];

  OhRegistration registration; /* with radio and SIM; see oh_sim_settings_get_registration() */
  char *network_mcc;
  char *network_mnc;
  char *operator_name;
  guint strength; /* per cent */
  GStrv network_emergency_numbers;

  OhSimForwarding forward[4]; /* by OhSimForward */
  guint no_reply_time;        /* seconds */
  guint bar_outgoing;         /* 0 for none; see oh_sim_supplements_is_barred() */
  guint bar_incoming;
  char *barring_password;
  gboolean call_waiting;
  OhCallerId caller_id; /* for a call that does not say */
  guint clir;           /* the subscription, as +CLIR's <m> */

  gboolean ussd_manual;
  gboolean ussd_open;
  char *ussd_request; /* the phone's last */
  char *ussd_encoding;

  char *far_end;       /* what a dialed party does at once: "wait", "alert", "answer" or "busy" */
  guint ring_interval; /* ms; 0 rings once */
  gboolean ringback;   /* the network plays it */
} OhSimSettings;

void oh_sim_settings_init (OhSimSettings *settings);
void oh_sim_settings_clear (OhSimSettings *settings);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (OhSimSettings, oh_sim_settings_clear)

gboolean oh_sim_settings_set (OhSimSettings *settings, const char *key, const char *value,
                              GError **error);
/* Returns NULL if there is no such key. */
char *oh_sim_settings_get (const OhSimSettings *settings, const char *key);
/* Returns a floating a{ss}. */
GVariant *oh_sim_settings_to_variant (const OhSimSettings *settings);

/* What the modem reports: it is registered only with the radio on and the SIM ready. */
OhRegistration oh_sim_settings_get_registration (const OhSimSettings *settings);
gboolean oh_sim_settings_has_service (const OhSimSettings *settings);
gboolean oh_sim_settings_has_quirk (const OhSimSettings *settings, const char *quirk);
gboolean oh_sim_settings_is_emergency (const OhSimSettings *settings, const char *number);

G_END_DECLS
