/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-info.h"
#include "plugins/at/oh-at-fields.h"

G_BEGIN_DECLS

/* Error codes of 3GPP TS 27.007, 9.2. */
enum {
  OH_AT_CME_NONE = -1,
  OH_AT_CME_NOT_SUPPORTED = 4,
  OH_AT_CME_SIM_ABSENT = 10,
  OH_AT_CME_SIM_PIN = 11,
  OH_AT_CME_SIM_PUK = 12,
  OH_AT_CME_SIM_FAILURE = 13,
  OH_AT_CME_SIM_BUSY = 14,
  OH_AT_CME_SIM_WRONG = 15,
  OH_AT_CME_PASSWORD = 16,
  OH_AT_CME_NO_NETWORK = 30,
  OH_AT_CME_EMERGENCY_ONLY = 32,
  OH_AT_CME_UNKNOWN = 100,
};

/* What became of a command. */
typedef struct {
  GError *error;      /* NULL if the modem said OK */
  int cme;            /* the modem's code for @error */
  gint64 sent_at;     /* monotonic; 0 if the command never reached the modem */
  gboolean answered;  /* the modem gave a result, good or bad */
  const char *prefix; /* as in the command */
  GPtrArray *lines;   /* those with @prefix */
} OhAtReply;

/* If @line is a final result code, sets the error fields of @reply and returns TRUE. */
gboolean oh_at_reply_parse_final (OhAtReply *reply, const char *line);
/* The same for the codes that are final only after D or A, and otherwise tell of some call. */
gboolean oh_at_reply_parse_call_final (OhAtReply *reply, const char *line);

/* What a line of +CEER says of a call that was not answered. Sets @reason if the cause is known. */
OhCause oh_at_parse_cause (const char *line, char **reason);

/* The values of a line of a successful reply, or NULL if there is no such line. */
OhAtFields *oh_at_reply_get_fields (const OhAtReply *reply, guint line);
/* The answer of a command such as +CGMI, which has no prefix on most modems. Returns UTF-8 or
 * NULL. */
char *oh_at_reply_dup_text (const OhAtReply *reply);

G_END_DECLS
