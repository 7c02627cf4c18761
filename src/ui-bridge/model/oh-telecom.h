/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

#define OH_TELECOM_INTERFACE "org.offhook.Telecom1"
#define OH_LINE_INTERFACE "org.offhook.Line1"
#define OH_CALL_INTERFACE "org.offhook.Call1"
#define OH_FILTERS_INTERFACE "org.offhook.Filters1"
#define OH_CALL_LOG_INTERFACE "org.offhook.CallLog1"

/* A mirror of the daemon's objects. GDBusObjectManagerClient would do, but it blocks the main loop
 * when the daemon restarts.
 *
 * Signals:
 *   "connected" (): the daemon has started, or the mirror was enabled, and the objects are loaded
 *   "changed" (): an object or a property did, or the daemon has gone
 *   "signal" (const char *interface, const char *name, GVariant *parameters): any other signal */
#define OH_TYPE_TELECOM (oh_telecom_get_type ())
G_DECLARE_FINAL_TYPE (OhTelecom, oh_telecom, OH, TELECOM, GObject)

OhTelecom *oh_telecom_new (GDBusConnection *system);

/* The mirror stays empty until it is enabled. */
void oh_telecom_set_enabled (OhTelecom *self, gboolean enabled);
gboolean oh_telecom_get_enabled (OhTelecom *self);

/* The daemon's unique name, or NULL while the mirror is not connected. */
const char *oh_telecom_get_owner (OhTelecom *self);

/* The paths of the objects that have @interface. */
GStrv oh_telecom_list (OhTelecom *self, const char *interface);

/* Returns an a{sv} that lasts until the next "changed", and is empty if there is no such object. */
GVariant *oh_telecom_get_properties (OhTelecom *self, const char *path, const char *interface);

/* A reply that is not of @reply_type, unless that is NULL, is an error. */
void oh_telecom_call (OhTelecom *self, const char *path, const char *interface, const char *method,
                      GVariant *parameters, const GVariantType *reply_type,
                      GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);
GVariant *oh_telecom_call_finish (GAsyncResult *result, GError **error);

G_END_DECLS
