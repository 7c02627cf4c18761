/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-line.h"

G_BEGIN_DECLS

/* Has a say in each ordinary outgoing call before it is dialed. */
#define OH_TYPE_REDIRECTOR (oh_redirector_get_type ())
G_DECLARE_INTERFACE (OhRedirector, oh_redirector, OH, REDIRECTOR, GObject)

struct _OhRedirectorInterface {
  GTypeInterface parent_iface;

  /* Takes over @task, and within @timeout returns in it the string to dial. An error cancels the
   * call. */
  void (*redirect) (OhRedirector *self, const char *number, OhLine *line, GTimeSpan timeout,
                    GTask *task);
};

void oh_redirector_redirect_async (OhRedirector *self, const char *number, OhLine *line,
                                   GTimeSpan timeout, GCancellable *cancellable,
                                   GAsyncReadyCallback callback, gpointer user_data);
char *oh_redirector_redirect_finish (OhRedirector *self, GAsyncResult *result, GError **error);

G_END_DECLS
