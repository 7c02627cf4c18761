/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/oh-redirector.h"

G_DEFINE_INTERFACE (OhRedirector, oh_redirector, G_TYPE_OBJECT)

static void
oh_redirector_default_init (OhRedirectorInterface *iface)
{
}

void
oh_redirector_redirect_async (OhRedirector *self, const char *number, OhLine *line,
                              GTimeSpan timeout, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data)
{
  OH_REDIRECTOR_GET_IFACE (self)->redirect (self, number, line, timeout,
                                            g_task_new (self, cancellable, callback, user_data));
}

char *
oh_redirector_redirect_finish (OhRedirector *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, self), NULL);

  return g_task_propagate_pointer (G_TASK (result), error);
}
