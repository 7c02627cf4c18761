/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* A signal with no class handler and no result. The parameter count and types follow the name. */
#define oh_signal_new(klass, name, ...)                                                            \
  g_signal_new ((name), G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,         \
                G_TYPE_NONE, __VA_ARGS__)

/* As g_set_str(), which is newer than our GLib. Returns whether @string changed. */
static inline gboolean
oh_set_str (char **string, const char *value)
{
  char *old = *string;

  if (g_strcmp0 (old, value) == 0)
    return FALSE;

  *string = g_strdup (value);
  g_free (old);
  return TRUE;
}

/* Returns @error in @task, or TRUE if there is none. Takes over both. */
static inline void
oh_task_finish (GTask *task, GError *error)
{
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
  g_object_unref (task);
}

G_END_DECLS
