/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* Takes each incoming method call off the connection before GDBus dispatches it, and puts it back
 * when it is let through. GDBus's own hook, g-authorize-method, misses Properties and
 * ObjectManager, and loses the order of a client's calls.
 *
 * It stays for as long as the connection does, so that nothing slips by during shutdown. */
typedef struct _OhTurnstile OhTurnstile;

/* Runs in the main context, in the order of arrival. */
typedef void (*OhTurnstileFunc) (GDBusMessage *call, gpointer user_data);

OhTurnstile *oh_turnstile_new (GDBusConnection *bus, OhTurnstileFunc on_call, gpointer user_data);
/* From now on calls are dropped. */
void oh_turnstile_lock (OhTurnstile *self);

void oh_turnstile_admit (OhTurnstile *self, GDBusMessage *call);

G_END_DECLS
