/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-driver.h"
#include "core/services/oh-supplement.h"

G_BEGIN_DECLS

/* What a modem may offer besides calls. */
typedef enum {
  OH_SERVICE_SIM,
  OH_SERVICE_NETWORK,
  OH_SERVICE_USSD,
  OH_SERVICE_SETTINGS, /* call waiting and the identities */
  OH_SERVICE_FORWARDING,
  OH_SERVICE_BARRING,
  OH_SERVICE_VOLUME,
} OhService;

typedef enum {
  OH_SIM_CODE_NONE,
  OH_SIM_CODE_PIN,
  OH_SIM_CODE_PUK,
  OH_SIM_CODE_PIN2,
  OH_SIM_CODE_PUK2,
  OH_SIM_CODE_NETWORK, /* the modem is locked to another network; never in an operation */
} OhSimCode;

typedef enum {
  OH_TECHNOLOGY_UNKNOWN,
  OH_TECHNOLOGY_GSM,
  OH_TECHNOLOGY_EDGE,
  OH_TECHNOLOGY_UMTS,
  OH_TECHNOLOGY_HSPA,
  OH_TECHNOLOGY_LTE,
  OH_TECHNOLOGY_NR,
} OhTechnology;

/* Adds to OhModemStatus. Strings are UTF-8 or NULL, and are freed with the driver; each number is
 * -1 while unknown. May grow at its end. */
typedef struct {
  /* OH_SERVICE_SIM */
  OhSimCode required; /* before the SIM can be used [+CPIN?] */
  gboolean pin_enabled;
  int retries[OH_SIM_CODE_PUK2 + 1];
  char *imsi;
  /* OH_SERVICE_NETWORK */
  char *operator_name;
  char *network_mnc;
  OhTechnology technology;
  int strength; /* per cent */
  int area_code;
  int cell_id;
  /* OH_SERVICE_VOLUME */
  int volume; /* of the earpiece, per cent */
  gboolean muted;
} OhServiceStatus;

typedef enum {
  OH_PIN_ENTER,   /* @text [+CPIN] */
  OH_PIN_UNBLOCK, /* with the PUK in @text, and sets @new_text [+CPIN] */
  OH_PIN_CHANGE,  /* from @text to @new_text [+CPWD] */
  OH_PIN_ENABLE,  /* @text; never for PIN2 [+CLCK] */
  OH_PIN_DISABLE,
} OhPinAction;

/* This and the next are valid only during the call that they are passed to, and may grow. */
typedef struct {
  OhPinAction action;
  OhSimCode code;   /* PIN or PIN2, also to unblock */
  const char *text; /* 4 to 8 digits, as is @new_text */
  const char *new_text;
} OhPinOp;

/* A file in the master file or the USIM application; on an older SIM, under DF_GSM or, if
 * @telecom, DF_TELECOM. */
typedef struct {
  guint16 id; /* those from 0x2F00 to 0x2FFF are in the master file */
  gboolean telecom;
  guint record; /* from 1; 0 for the whole of a transparent file */
  GBytes *data; /* a whole record to write, or NULL to read */
} OhSimFileOp;

typedef enum {
  OH_USSD_START,
  OH_USSD_RESPOND,
  OH_USSD_CANCEL,
} OhUssdAction;

/* The values are <m> of +CUSD. */
typedef enum {
  OH_USSD_DONE,
  OH_USSD_QUESTION, /* the network waits for a response */
  OH_USSD_TERMINATED,
  OH_USSD_ANSWERED_ELSEWHERE,
  OH_USSD_NOT_SUPPORTED,
  OH_USSD_TIMED_OUT,
} OhUssdStatus;

/* What the network remarks on a call [+CSSI, +CSSU]. */
typedef enum {
  OH_NOTICE_OUTGOING_FORWARDED, /* [+CSSI: 2] */
  OH_NOTICE_OUTGOING_BARRED,    /* by our own subscription [+CSSI: 5] */
  OH_NOTICE_REMOTE_BARRED,      /* by the called party's [+CSSI: 6] */
  OH_NOTICE_INCOMING_FORWARDED, /* [+CSSU: 0] */
  OH_NOTICE_REMOTE_HELD,        /* [+CSSU: 2] */
  OH_NOTICE_REMOTE_RESUMED,     /* [+CSSU: 3] */
  OH_NOTICE_REMOTE_CONFERENCE,  /* [+CSSU: 4] */
} OhNotice;

/* Optional for an OhDriver. The core decides what to ask and when, once the driver is open. */
#define OH_TYPE_SERVICE_DRIVER (oh_service_driver_get_type ())
G_DECLARE_INTERFACE (OhServiceDriver, oh_service_driver, OH, SERVICE_DRIVER, OhDriver)

/* Tasks are as in OhDriverClass, and return a boolean unless stated. Calls go first: these wait
 * behind them. A wrong PIN or password is OH_ERROR_INCORRECT_PASSWORD, and is never sent twice. The
 * methods of a service that is never offered may be NULL. */
struct _OhServiceDriverInterface {
  GTypeInterface parent_iface;

  /* Turns on the reports of @service and fills in its part of the status, asking only the modem and
   * never the network. OH_ERROR_NOT_SUPPORTED says that this modem does not offer it. It is called
   * again when the values may have changed, so nothing needs polling. OH_SERVICE_SIM is loaded in
   * any state of the SIM and after each PIN operation, and also updates OhModemStatus.sim; the
   * others are loaded once the SIM is ready. */
  void (*load) (OhServiceDriver *self, OhService service, GTask *task);

  void (*pin) (OhServiceDriver *self, const OhPinOp *op, GTask *task);
  /* Returns a GBytes, empty after a write. OH_ERROR_NOT_FOUND if the SIM lacks the file or record.
   * The core fills in OhModemStatus.voicemail_number from these files. [+CRSM] */
  void (*sim_file) (OhServiceDriver *self, const OhSimFileOp *op, GTask *task);
  /* Succeeds when the modem accepts @text, which is UTF-8 that fits oh_ussd_encode(), or NULL to
   * cancel. The network's answer is reported, before or after that. */
  void (*ussd) (OhServiceDriver *self, OhUssdAction action, const char *text, GTask *task);
  /* Returns an OhSsResult, empty unless @op is a query. */
  void (*supplement) (OhServiceDriver *self, const OhSsOp *op, GTask *task);
  /* Per cent. The core changes the status once these succeed. */
  void (*set_volume) (OhServiceDriver *self, guint volume, GTask *task);
  void (*set_muted) (OhServiceDriver *self, gboolean muted, GTask *task);
};

/* Change the status in place. Outside of load, call oh_driver_report_status() afterwards. */
OhServiceStatus *oh_service_driver_get_status (OhServiceDriver *self);

/* The signals "ussd" and "notice". @text is UTF-8 or NULL. @index is the call's, or 0. */
void oh_service_driver_report_ussd (OhServiceDriver *self, OhUssdStatus status, const char *text);
void oh_service_driver_report_notice (OhServiceDriver *self, OhNotice notice, guint index);

G_END_DECLS
