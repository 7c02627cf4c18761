/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/model/oh-ui-call.h"

G_BEGIN_DECLS

/* The numbers of these enums are the dialer's. */

typedef enum {
  OH_PLASMA_INCOMING = 1,
  OH_PLASMA_OUTGOING,
} OhPlasmaDirection;

typedef enum {
  OH_PLASMA_DIALING = 1,
  OH_PLASMA_RINGING_OUT,
  OH_PLASMA_RINGING_IN,
  OH_PLASMA_ACTIVE,
  OH_PLASMA_HELD,
  OH_PLASMA_WAITING,
  OH_PLASMA_TERMINATED,
} OhPlasmaState;

/* Never 0, "unknown": for that, Plasma 6 posts a missed-call notice beside the bridge's. */
typedef enum {
  OH_PLASMA_REASON_OUTGOING_STARTED = 1,
  OH_PLASMA_REASON_INCOMING_NEW,
  OH_PLASMA_REASON_ACCEPTED,
  OH_PLASMA_REASON_TERMINATED,
  OH_PLASMA_REASON_REFUSED_OR_BUSY,
  OH_PLASMA_REASON_ERROR,
  OH_PLASMA_REASON_TRANSFERRED = 8,
} OhPlasmaReason;

/* A call or a log entry in the dialer's terms. */
typedef struct {
  char id[48];
  char number[96]; /* safe in markup, which is where the dialer puts it */
  const char *line;
  OhPlasmaDirection direction;
  OhPlasmaState state;
  OhPlasmaReason reason;
  gint64 started_at; /* these three in seconds */
  int attempt_duration;
  int duration;
} OhPlasmaRecord;

/* Both borrow from their argument. @now is the wall clock in microseconds. */
OhPlasmaRecord oh_plasma_record_from_call (const OhUiCall *call, gint64 now);
OhPlasmaRecord oh_plasma_record_from_entry (GVariant *entry);

/* A floating (a{sv}). */
GVariant *oh_plasma_record_to_variant (const OhPlasmaRecord *self);

G_END_DECLS
