/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "common/oh-config.h"
#include "ui-bridge/contacts/oh-contacts.h"
#include "ui-bridge/model/oh-calls.h"
#include "ui-bridge/model/oh-telecom.h"
#include "ui-bridge/phone/oh-audio.h"
#include "ui-bridge/phone/oh-replies.h"

G_BEGIN_DECLS

/* What every UI works with. main() owns it all, and it outlives the main loop. */
typedef struct {
  GDBusConnection *session;
  GDBusConnection *system;
  OhConfig *config;
  OhTelecom *telecom;
  OhContacts *contacts;
  OhCalls *calls;
  OhAudio *audio;
  OhReplies *replies;
  GTimeSpan acknowledge_timeout;
} OhBridge;

G_END_DECLS
