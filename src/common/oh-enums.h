/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib-object.h>

G_BEGIN_DECLS

/* The nick of each value (OH_CALL_STATE_SELECT_LINE is "select-line") is what travels on D-Bus and
 * what is stored, and the numbers are part of the plugin interface: only ever append. */

typedef enum {
  OH_CALL_STATE_SELECT_LINE, /* outgoing; waits for a UI to choose the line */
  OH_CALL_STATE_CONNECTING,  /* outgoing; the modem does not list it yet */
  OH_CALL_STATE_DIALING,
  OH_CALL_STATE_ALERTING, /* the far end rings */
  OH_CALL_STATE_INCOMING,
  OH_CALL_STATE_WAITING, /* incoming, while the line has another call */
  OH_CALL_STATE_ACTIVE,
  OH_CALL_STATE_HELD,
  OH_CALL_STATE_DISCONNECTING, /* hung up here; the modem still lists it */
  OH_CALL_STATE_DISCONNECTED,
} OhCallState;

typedef enum {
  OH_DIRECTION_INCOMING,
  OH_DIRECTION_OUTGOING,
} OhDirection;

/* Whether the network tells who calls. */
typedef enum {
  OH_PRESENTATION_UNKNOWN, /* nothing said yet; between driver and tracker only */
  OH_PRESENTATION_ALLOWED,
  OH_PRESENTATION_WITHHELD,
  OH_PRESENTATION_UNAVAILABLE,
  OH_PRESENTATION_PAYPHONE,
} OhPresentation;

/* Whether the called party sees our number. */
typedef enum {
  OH_CALLER_ID_DEFAULT,
  OH_CALLER_ID_SHOW,
  OH_CALLER_ID_HIDE,
} OhCallerId;

/* Why a call ended. */
typedef enum {
  OH_CAUSE_UNKNOWN,
  OH_CAUSE_LOCAL,
  OH_CAUSE_REMOTE,
  OH_CAUSE_MISSED,
  OH_CAUSE_REJECTED, /* declined here */
  OH_CAUSE_BLOCKED,
  OH_CAUSE_CANCELLED, /* ended before it reached the modem */
  OH_CAUSE_BUSY,
  OH_CAUSE_NO_ANSWER,
  OH_CAUSE_DECLINED, /* by the called party */
  OH_CAUSE_INVALID_NUMBER,
  OH_CAUSE_CONGESTION,
  OH_CAUSE_NO_SERVICE,
  OH_CAUSE_RESTRICTED,
  OH_CAUSE_TRANSFERRED,
  OH_CAUSE_LINE_LOST,
  OH_CAUSE_ERROR,
} OhCause;

typedef enum {
  OH_LOG_TYPE_INCOMING,
  OH_LOG_TYPE_OUTGOING,
  OH_LOG_TYPE_MISSED,
  OH_LOG_TYPE_REJECTED,
  OH_LOG_TYPE_BLOCKED,
} OhLogType;

typedef enum {
  OH_SIM_STATE_UNKNOWN,
  OH_SIM_STATE_ABSENT,
  OH_SIM_STATE_LOCKED,
  OH_SIM_STATE_READY,
} OhSimState;

typedef enum {
  OH_REGISTRATION_UNKNOWN,
  OH_REGISTRATION_UNREGISTERED,
  OH_REGISTRATION_SEARCHING,
  OH_REGISTRATION_DENIED,
  OH_REGISTRATION_REGISTERED,
  OH_REGISTRATION_ROAMING,
} OhRegistration;

typedef enum {
  OH_LINE_STATE_CONNECTING, /* the modem is being opened, or was lost and is being tried again */
  OH_LINE_STATE_READY,
} OhLineState;

typedef enum {
  OH_LINE_KIND_MODEM,
  OH_LINE_KIND_PROVIDER,
} OhLineKind;

/* Returns NULL if @value is not in the enum. */
const char *oh_enum_to_nick (GType type, int value);
/* Leaves @value alone and returns FALSE if @nick is NULL or unknown. */
gboolean oh_enum_from_nick (GType type, const char *nick, int *value);

static inline gboolean
oh_call_state_is_ringing (OhCallState state)
{
  return state == OH_CALL_STATE_INCOMING || state == OH_CALL_STATE_WAITING;
}

/* An outgoing call that nobody has answered yet. */
static inline gboolean
oh_call_state_is_dialing (OhCallState state)
{
  return state == OH_CALL_STATE_CONNECTING || state == OH_CALL_STATE_DIALING ||
         state == OH_CALL_STATE_ALERTING;
}

G_END_DECLS
