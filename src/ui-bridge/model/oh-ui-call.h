/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

#include "common/oh-enums.h"

G_BEGIN_DECLS

/* A call at one moment. It never changes: a change makes a new one with the same uuid. */
typedef struct {
  GVariant *record; /* the a{sv} of org.offhook.InCall1; owns the strings, which are never NULL */
  const char *uuid;
  const char *line; /* a path of the daemon */
  const char *number;
  const char *name;   /* the contact's, else the network's */
  const char *parent; /* the uuid of the conference that this call is a member of */
  const char *cause;  /* the nick of an OhCause, once the call has ended */
  const char *tone;
  const char *post_dial_wait;
  OhCallState state;
  OhDirection direction;
  OhPresentation presentation;
  gint64 start_time;
  gint64 connect_time;
  gboolean conference; /* stands for the calls whose parent it is */
  gboolean provider;
  gboolean emergency;
  gboolean silenced;
  gboolean multiparty;
  gboolean local_ringback;
  gboolean speaker;
} OhUiCall;

OhUiCall *oh_ui_call_new (GVariant *record);
OhUiCall *oh_ui_call_ref (OhUiCall *self);
void oh_ui_call_unref (OhUiCall *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhUiCall, oh_ui_call_unref)

/* Whether the call is being hung up, or has been. */
gboolean oh_ui_call_is_ending (const OhUiCall *self);

/* Who the other party is, as plain text for people. Never empty. */
const char *oh_ui_call_get_title (const OhUiCall *self);

/* The same for a party that has no name. */
const char *oh_describe_party (const char *number, OhPresentation presentation);

/* A list of calls is a GPtrArray that holds a reference to each. */
GPtrArray *oh_ui_calls_new (void);
OhUiCall *oh_ui_calls_find (GPtrArray *calls, const char *uuid);

/* @before is NULL for a call that was added, and @after for one that was removed. */
typedef void (*OhUiCallFunc) (OhUiCall *before, OhUiCall *after, gpointer user_data);

/* Reports each difference: additions and changes in the order of @after, then removals. */
void oh_ui_calls_diff (GPtrArray *before, GPtrArray *after, OhUiCallFunc func, gpointer user_data);

G_END_DECLS
