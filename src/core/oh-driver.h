/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

#include "core/oh-call-info.h"
#include "core/oh-modem-spec.h"

G_BEGIN_DECLS

/* A driver knows one protocol and no policy. It registers at this extension point under the name of
 * the protocol, and an instance serves one connection to one modem: open once, close once. */
#define OH_DRIVER_EXTENSION_POINT "offhook-driver"

/* An operation succeeds when the modem accepts it. That changes no call: the core asks for the list
 * afterwards. In brackets, the equivalent in 3GPP TS 27.007. */
typedef enum {
  OH_OP_DIAL, /* @text; no call is active. Cancelling aborts the dial. Never repeat one blindly. [D]
               */
  OH_OP_ANSWER, /* @call, which is the only one [A] */
  /* Ends or declines @call and touches no other, nor a data session. While the modem still lists
   * the call, the core repeats this with @attempt counting up from 0: try another means. */
  OH_OP_END,
  OH_OP_SWAP,         /* holds the active calls; takes the waiting one, else the held [+CHLD=2] */
  OH_OP_END_AND_SWAP, /* ends the active calls; takes the waiting one, else the held [+CHLD=1] */
  OH_OP_MERGE,        /* joins the held calls to the active ones [+CHLD=3] */
  OH_OP_SPLIT,        /* holds every active call but @call [+CHLD=2x] */
  OH_OP_TRANSFER,     /* connects the two calls to each other and leaves [+CHLD=4] */
  OH_OP_DEFLECT,      /* sends the ringing @call on to @text [+CTFR] */
  OH_OP_TONE,         /* plays @text, one of 0-9 * # A-D, on @call; completes when it has ended */
  OH_OP_RADIO_ON,
  OH_OP_RADIO_OFF,
  /* Ends the call of the last dial, which was accepted but is not listed yet. May be refused. */
  OH_OP_ABORT_DIAL,
} OhOpKind;

/* Valid only during the call that it is passed to. May grow at its end. */
typedef struct {
  OhOpKind kind;
  const OhCallInfo *call; /* one of @calls, or NULL */
  const GPtrArray *calls; /* of OhCallInfo: all on this modem */
  const char *text;       /* a number is made of digits, "*", "#" and one leading "+" */
  OhCallerId caller_id;
  gboolean emergency; /* goes before everything queued, and waits for no stuck command */
  guint attempt;
} OhOp;

/* What the core needs to know of a modem besides its calls. Strings are UTF-8, or NULL while
 * unknown, and are freed with the driver. May grow at its end. */
typedef struct {
  char *manufacturer;
  char *model;
  char *revision;
  char *serial;
  gboolean radio_on;
  OhSimState sim;
  OhRegistration registration;
  char *mcc;               /* of the SIM's home network */
  char *network_mcc;       /* of the network in use */
  GStrv emergency_numbers; /* the SIM's and the network's */
  char *voicemail_number;
} OhModemStatus;

#define OH_TYPE_DRIVER (oh_driver_get_type ())
G_DECLARE_DERIVABLE_TYPE (OhDriver, oh_driver, OH, DRIVER, GObject)

/* Each method takes over @task and completes it within 15 s, whatever the modem does. The task
 * carries the cancellable; its task data is the driver's to use. Errors are OH_ERROR. */
struct _OhDriverClass {
  GObjectClass parent_class;

  /* Makes the modem usable and fills in the status. Leaves calls and radio power as they are, and
   * succeeds with no SIM. Returns a boolean. */
  void (*open) (OhDriver *self, const OhModemSpec *spec, GTask *task);
  /* Fails what is pending with OH_ERROR_NO_LINE and gives back what open took, even if open failed
   * or the modem is gone. Leaves calls as they are. Returns TRUE. */
  void (*close) (OhDriver *self, GTask *task);
  /* Returns a pointer from oh_call_info_array_new(). One bad row fails the whole query, since a
   * shorter list would end a call. With @urgent, as for an emergency operation. */
  void (*list_calls) (OhDriver *self, gboolean urgent, GTask *task);
  /* Returns a boolean. */
  void (*operate) (OhDriver *self, const OhOp *op, GTask *task);
  /* Optional. The phone has resumed, and reports may have been lost: read the status again. */
  void (*refresh) (OhDriver *self);

  gpointer padding[16];
};

/* For drivers: */

/* Change the status in place, then call oh_driver_report_status(). */
OhModemStatus *oh_driver_get_status (OhDriver *self);
void oh_driver_report_status (OhDriver *self);

/* The modem has told its whole list, or the state of one call, unasked. */
void oh_driver_report_calls (OhDriver *self, const GPtrArray *calls);
void oh_driver_report_call (OhDriver *self, const OhCallInfo *call);
/* The modem rings. The core asks for the list unless it knows the call already. */
void oh_driver_report_ring (OhDriver *self);
/* Who is ringing, from a report that names no call. Only the number, the names and their
 * presentation count. */
void oh_driver_report_caller (OhDriver *self, const OhCallInfo *caller);
/* Something has happened to some call, and the core should ask for the list. @cause and @reason,
 * where known, apply to the call that turns out to have ended. */
void oh_driver_report_change (OhDriver *self, OhCause cause, const char *reason);
/* The connection is beyond repair. The core closes this driver and opens another. */
void oh_driver_report_lost (OhDriver *self, const GError *error);

/* Until the driver has seen that the modem reports every change of a call by itself, the core polls
 * while there are calls. */
void oh_driver_set_reports_calls (OhDriver *self, gboolean reports_calls);

/* For the core. Each report above is a signal: "status", "calls", "call", "ring", "caller",
 * "change" and "lost". One more, "operation", tells of each OhOp before the driver gets it. */

/* Returns G_TYPE_INVALID if no driver has registered for @protocol. */
GType oh_driver_type_for_protocol (const char *protocol);
/* Creates the extension point; drivers can register after this. */
void oh_driver_register_extension_point (void);
gboolean oh_driver_get_reports_calls (OhDriver *self);
void oh_driver_open_async (OhDriver *self, const OhModemSpec *spec, GCancellable *cancellable,
                           GAsyncReadyCallback callback, gpointer user_data);
void oh_driver_close_async (OhDriver *self, GAsyncReadyCallback callback, gpointer user_data);
void oh_driver_operate_async (OhDriver *self, const OhOp *op, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data);
/* Finishes any of the three above. */
gboolean oh_driver_finish (OhDriver *self, GAsyncResult *result, GError **error);
void oh_driver_list_calls_async (OhDriver *self, gboolean urgent, GCancellable *cancellable,
                                 GAsyncReadyCallback callback, gpointer user_data);
GPtrArray *oh_driver_list_calls_finish (OhDriver *self, GAsyncResult *result, GError **error);
void oh_driver_refresh (OhDriver *self);

G_END_DECLS
