/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/filters/oh-contact-source.h"

G_DEFINE_INTERFACE (OhContactSource, oh_contact_source, G_TYPE_OBJECT)

static void
oh_contact_source_default_init (OhContactSourceInterface *iface)
{
}

void
oh_contact_source_look_up_async (OhContactSource *self, const OhCaller *caller,
                                 GCancellable *cancellable, GAsyncReadyCallback callback,
                                 gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (self, cancellable, callback, user_data);

  OH_CONTACT_SOURCE_GET_IFACE (self)->look_up (self, caller, task);
}

OhStanding
oh_contact_source_look_up_finish (OhContactSource *self, GAsyncResult *result)
{
  gssize standing = g_task_propagate_int (G_TASK (result), NULL);

  return standing < 0 ? OH_STANDING_UNKNOWN : (OhStanding) standing;
}
