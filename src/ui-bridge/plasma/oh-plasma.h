/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/oh-bridge.h"

G_BEGIN_DECLS

/* With two devices, the dialer's window can use neither. So it gets one, and the daemon chooses the
 * line. */
#define OH_PLASMA_DEVICE "offhook"

/* The four org.kde.telephony services, in the place of the dialer's modem-daemon. */
typedef struct _OhPlasma OhPlasma;

typedef void (*OhPlasmaFunc) (OhPlasma *self, GVariant *args, GDBusMethodInvocation *invocation);

typedef struct {
  const char *name; /* NULL ends a list */
  OhPlasmaFunc func;
} OhPlasmaMethod;

typedef enum {
  OH_PLASMA_CALLS,
  OH_PLASMA_HISTORY,
  OH_PLASMA_DEVICES,
  OH_PLASMA_USSD,
  OH_PLASMA_N_SERVICES,
} OhPlasmaService;

struct _OhPlasma {
  const OhBridge *bridge;
  gboolean plasma6;
  GCancellable *cancellable; /* cancelled when this is freed */
  gboolean displaced;        /* another program has the name of CallUtils */
  GPtrArray *calls;          /* the OhUiCalls that the dialer has been told of */
  gboolean has_line;
  char *country;
  char *ussd_message; /* the network's last, or NULL once the user has sent something */
  gboolean ussd_question;

  /* Someone has asked for the calls, and so listens to us. */
  void (*fetched) (const char *sender, gpointer user_data);
  gpointer user_data;

  guint names[OH_PLASMA_N_SERVICES];
  guint objects[OH_PLASMA_N_SERVICES];
};

OhPlasma *oh_plasma_new (const OhBridge *bridge, gboolean plasma6);
void oh_plasma_free (OhPlasma *self);

void oh_plasma_emit (OhPlasma *self, OhPlasmaService service, const char *signal, GVariant *args);
/* To the one program @destination, unless that is NULL. */
void oh_plasma_emit_to (OhPlasma *self, const char *destination, OhPlasmaService service,
                        const char *signal, GVariant *args);

/* oh-plasma-calls.c */
extern const OhPlasmaMethod oh_plasma_call_methods[];
/* Tells the dialer how @calls differ from what it knows. */
void oh_plasma_show (OhPlasma *self, GPtrArray *calls);
/* Tells of every call again: a program that has just started, or for NULL all. */
void oh_plasma_repeat (OhPlasma *self, const char *destination);

/* oh-plasma-history.c */
extern const OhPlasmaMethod oh_plasma_history_methods[];
void oh_plasma_follow_log (OhPlasma *self);

/* oh-plasma-devices.c */
extern const OhPlasmaMethod oh_plasma_device_methods[];
void oh_plasma_follow_lines (OhPlasma *self);
void oh_plasma_tell_country (OhPlasma *self);

/* oh-plasma-ussd.c */
extern const OhPlasmaMethod oh_plasma_ussd_methods[];
void oh_plasma_follow_ussd (OhPlasma *self);
/* Sends a service code, and shows the result in the dialer's USSD sheet. */
void oh_plasma_send_code (OhPlasma *self, const char *code);

G_END_DECLS
