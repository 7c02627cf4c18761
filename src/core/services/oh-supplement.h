/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "common/oh-enums.h"

G_BEGIN_DECLS

/* The supplementary services of 3GPP TS 22.004. In brackets, their names in TS 27.007. */
typedef enum {
  /* Forwarding [+CCFC]; the values are its reasons. The last two are never queried. */
  OH_SS_FORWARD_ALWAYS,
  OH_SS_FORWARD_BUSY,
  OH_SS_FORWARD_NO_REPLY,
  OH_SS_FORWARD_UNREACHABLE,
  OH_SS_FORWARD_ALL,
  OH_SS_FORWARD_CONDITIONAL,
  /* Barring [+CLCK, +CPWD]. The last three are never queried. */
  OH_SS_BAR_OUTGOING,               /* [AO] */
  OH_SS_BAR_INTERNATIONAL,          /* [OI] */
  OH_SS_BAR_INTERNATIONAL_NOT_HOME, /* [OX] */
  OH_SS_BAR_INCOMING,               /* [AI] */
  OH_SS_BAR_INCOMING_ROAMING,       /* [IR] */
  OH_SS_BAR_ALL,                    /* [AB] */
  OH_SS_BAR_ALL_OUTGOING,           /* [AG] */
  OH_SS_BAR_ALL_INCOMING,           /* [AC] */
  OH_SS_WAITING,                    /* [+CCWA] */
  /* Identities. Only the first can be set. */
  OH_SS_CLIR,
  OH_SS_CLIP,
  OH_SS_CNAP,
  OH_SS_CDIP,
  OH_SS_COLP,
  OH_SS_COLR,
} OhSs;

#define OH_N_SS (OH_SS_COLR + 1)

typedef guint32 OhSsSet;
#define OH_SS_BIT(service) (1U << (service))

/* The first five are the modes of +CCFC. */
typedef enum {
  OH_SS_DEACTIVATE,
  OH_SS_ACTIVATE,
  OH_SS_QUERY,
  OH_SS_REGISTER,        /* forwarding only */
  OH_SS_ERASE,           /* forwarding only */
  OH_SS_CHANGE_PASSWORD, /* barring only */
} OhSsAction;

/* Kinds of traffic, with the bits that both AT and QMI use. */
typedef enum {
  OH_SS_CLASS_VOICE = 1 << 0,
  OH_SS_CLASS_DATA = 1 << 1,
  OH_SS_CLASS_FAX = 1 << 2,
  OH_SS_CLASS_SMS = 1 << 3,
  OH_SS_CLASS_DATA_SYNC = 1 << 4,
  OH_SS_CLASS_DATA_ASYNC = 1 << 5,
  OH_SS_CLASS_PACKET = 1 << 6,
  OH_SS_CLASS_PAD = 1 << 7,
} OhSsClass;

#define OH_SS_N_CLASSES 8

/* Valid only during the call that it is passed to. May grow at its end. */
typedef struct {
  OhSs service;
  OhSsAction action;
  guint classes;        /* of OhSsClass; 0 to name none, which is so in every query */
  const char *number;   /* to REGISTER: digits, "*", "#" and one leading "+" */
  guint delay;          /* to REGISTER: seconds of ringing, or 0 to name none */
  const char *password; /* of barring: digits; NULL in a query */
  const char *new_password;
  OhCallerId caller_id; /* to ACTIVATE OH_SS_CLIR: what OH_CALLER_ID_DEFAULT means from now on */
} OhSsOp;

/* What the subscription says of an identity service. The values are <m> of +CLIR and +CLIP. */
typedef enum {
  OH_PROVISION_NO,
  OH_PROVISION_YES, /* for OH_SS_CLIR: hidden on every call */
  OH_PROVISION_UNKNOWN,
  OH_PROVISION_HIDDEN_BY_DEFAULT,
  OH_PROVISION_SHOWN_BY_DEFAULT,
} OhProvision;

/* The answer to a query. May grow at its end, so allocate it with oh_ss_result_new(). */
typedef struct {
  guint active;                   /* forwarding, barring and waiting: of OhSsClass */
  char *numbers[OH_SS_N_CLASSES]; /* forwarding: by the position of the class's bit; or NULL */
  guint delay;                    /* forwarding: seconds, or 0 if not told */
  OhProvision provision;          /* identities */
  OhCallerId caller_id;           /* OH_SS_CLIR */
} OhSsResult;

OhSsResult *oh_ss_result_new (void);
void oh_ss_result_free (OhSsResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhSsResult, oh_ss_result_free)

/* Notes that the service is active for @classes. @number may be NULL, and any bytes. */
void oh_ss_result_add (OhSsResult *result, guint classes, const char *number, guint delay);

/* Whether an identity service applies to the next call. */
gboolean oh_ss_result_is_in_effect (const OhSsResult *result);

/* The services that can be queried and that @service stands for: itself, unless it is a group. */
OhSsSet oh_ss_expand (OhSs service);

static inline OhSsSet
oh_ss_range (OhSs first, OhSs last)
{
  return OH_SS_BIT (last + 1) - OH_SS_BIT (first);
}

static inline gboolean
oh_ss_is_forwarding (OhSs service)
{
  return service <= OH_SS_FORWARD_CONDITIONAL;
}

static inline gboolean
oh_ss_is_barring (OhSs service)
{
  return service >= OH_SS_BAR_OUTGOING && service <= OH_SS_BAR_ALL_INCOMING;
}

G_END_DECLS
