/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

#include "core/filters/oh-verdict.h"

G_BEGIN_DECLS

/* Knows the user's contacts. */
#define OH_TYPE_CONTACT_SOURCE (oh_contact_source_get_type ())
G_DECLARE_INTERFACE (OhContactSource, oh_contact_source, OH, CONTACT_SOURCE, GObject)

struct _OhContactSourceInterface {
  GTypeInterface parent_iface;

  /* Ends @task, now or later, with an OhStanding as an int or with an error. */
  void (*look_up) (OhContactSource *self, const OhCaller *caller, GTask *task);
};

/* @caller has a number. A failure gives OH_STANDING_UNKNOWN. */
void oh_contact_source_look_up_async (OhContactSource *self, const OhCaller *caller,
                                      GCancellable *cancellable, GAsyncReadyCallback callback,
                                      gpointer user_data);
OhStanding oh_contact_source_look_up_finish (OhContactSource *self, GAsyncResult *result);

G_END_DECLS
