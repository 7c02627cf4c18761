/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "common/oh-error.h"
#include "sim/at/oh-sim-at-parser.h"
#include "sim/at/oh-sim-at.h"

G_BEGIN_DECLS

/* Final results. Those from 0 up are the +CME ERROR numbers of 3GPP TS 27.007. */
typedef enum {
  AT_OK = -1,
  AT_ERROR = -2,
  AT_NO_CARRIER = -3,
  AT_BUSY = -4,
  AT_NO_ANSWER = -5,
  AT_PENDING = -6, /* oh_sim_at_finish() follows */
  AT_NOT_ALLOWED = 3,
  AT_NOT_SUPPORTED = 4,
  AT_SIM_ABSENT = 10,
  AT_PIN_REQUIRED = 11,
  AT_PUK_REQUIRED = 12,
  AT_SIM_BUSY = 14,
  AT_INCORRECT_PASSWORD = 16,
  AT_PUK2_REQUIRED = 18,
  AT_NO_SERVICE = 30,
  AT_INCORRECT_PARAMETERS = 50,
} AtResult;

#define AT_CLASS_VOICE 1
#define AT_DEFAULT_CLASSES 7

#define OH_TYPE_SIM_AT (oh_sim_at_get_type ())
G_DECLARE_FINAL_TYPE (OhSimAt, oh_sim_at, OH, SIM_AT, GObject)

struct _OhSimAt {
  GObject parent_instance;
  OhSimModem *modem;
  OhSimCalls *calls;
  const OhSimSettings *settings;
  OhSimPort *port;
  GHashTable *registers;

  GString *input;
  GString *information; /* of the command being run */
  GString *reports;     /* not sent yet: those that a command causes follow its result */
  gboolean running;
  gboolean pending;
  char *late_reply;
  guint late_timer;

  guint dialing_id; /* the call that a pending ATD waits for */
  guint tone_timer;
  guint clip_timer;
  guint rings;
  gboolean clip_sent;
};

typedef AtResult (*AtFunc) (OhSimAt *self, const OhSimAtCommand *command);

/* A command with a @max is a register: with no function to say otherwise, it stores one number, and
 * reads and tests as such. */
typedef struct {
  const char *name;
  int max;
  AtFunc run;
  AtFunc read;
  AtFunc set;
  const char *test;    /* the reply to =?, after the name */
  const char *flavour; /* the only one that has this command, or a prefix of those */
} AtEntry;

/* Each ends with an empty entry. */
extern const AtEntry oh_sim_at_general_commands[];
extern const AtEntry oh_sim_at_call_commands[];
extern const AtEntry oh_sim_at_card_commands[];
extern const AtEntry oh_sim_at_network_commands[];
extern const AtEntry oh_sim_at_lock_commands[];
extern const AtEntry oh_sim_at_supplement_commands[];
extern const AtEntry oh_sim_at_ussd_commands[];
extern const AtEntry oh_sim_at_vendor_commands[];

/* Each starts the reports that belong to those commands. */
void oh_sim_at_watch_calls (OhSimAt *self);
void oh_sim_at_watch_card (OhSimAt *self);
void oh_sim_at_watch_network (OhSimAt *self);
void oh_sim_at_watch_supplements (OhSimAt *self);
void oh_sim_at_watch_ussd (OhSimAt *self);
void oh_sim_at_watch_vendor (OhSimAt *self);
#define oh_sim_at_watch(self, object, signal, func)                                                \
  g_signal_connect_object ((object), (signal), G_CALLBACK (func), (self), G_CONNECT_SWAPPED)

AtResult oh_sim_at_dispatch (OhSimAt *self, const OhSimAtCommand *command);
int oh_sim_at_get (OhSimAt *self, const char *name);
void oh_sim_at_put (OhSimAt *self, const char *name, int value);
AtResult oh_sim_at_reset (OhSimAt *self, const OhSimAtCommand *command);
gboolean oh_sim_at_has_quirk (OhSimAt *self, const char *quirk);
/* The result for @error, which may be NULL, from the model. */
AtResult oh_sim_at_result (OhSimAt *self, const GError *error);
AtResult oh_sim_at_check_sim (OhSimAt *self);

/* Adds a line to the reply, and returns AT_OK. */
G_GNUC_PRINTF (2, 3) AtResult oh_sim_at_reply (OhSimAt *self, const char *format, ...);
/* The line that tells whether a service is @active for voice, if that is among @classes. */
AtResult oh_sim_at_reply_status (OhSimAt *self, const char *name, gboolean active, int classes);
/* Reports collect until oh_sim_at_flush(), so that those of one event arrive together. */
G_GNUC_PRINTF (2, 3) void oh_sim_at_report (OhSimAt *self, const char *format, ...);
void oh_sim_at_flush (OhSimAt *self);
void oh_sim_at_finish (OhSimAt *self, AtResult result);
/* Any input ends a pending ATD. */
void oh_sim_at_abort_dial (OhSimAt *self);

const char *oh_sim_at_get_charset (OhSimAt *self);
/* Text in the character set that +CSCS has chosen. */
char *oh_sim_at_encode (OhSimAt *self, const char *text);
/* A number with its quotes and type: "+1202",145. */
char *oh_sim_at_format_number (OhSimAt *self, const char *number);
/* The fields of a +CLCC row; @ended is the state of a call that has. */
char *oh_sim_at_format_call (OhSimAt *self, const OhSimCall *call, int ended);
int oh_sim_at_call_state (const OhSimCall *call, int ended);
AtResult oh_sim_at_list_calls (OhSimAt *self, const OhSimAtCommand *command);
void oh_sim_at_report_caller_after_list (OhSimAt *self);

G_END_DECLS
