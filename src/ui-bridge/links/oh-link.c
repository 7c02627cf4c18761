/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "config.h"

#include "ui-bridge/links/oh-link.h"

#include "ui-bridge/links/oh-tel-uri.h"

/* A network may name emergency numbers of any length. */
static gboolean
is_listed_as_emergency (OhTelecom *telecom, const char *number)
{
  g_auto (GStrv) lines = oh_telecom_list (telecom, OH_LINE_INTERFACE);

  for (GStrv line = lines; *line != NULL; line++) {
    g_autofree const char **numbers = NULL;

    if (g_variant_lookup (oh_telecom_get_properties (telecom, *line, OH_LINE_INTERFACE),
                          "EmergencyNumbers", "^a&s", &numbers) &&
        g_strv_contains (numbers, number))
      return TRUE;
  }
  return FALSE;
}

static void
open_in (OhPresenter *presenter, const char *number, GTask *task)
{
  gboolean delicate = !oh_dial_string_is_ordinary (number) ||
                      is_listed_as_emergency (oh_presenter_get_bridge (presenter)->telecom, number);

  OH_PRESENTER_GET_CLASS (presenter)->open_number (presenter, number, delicate, task);
}

static void
on_opened (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;

  if (g_task_propagate_boolean (G_TASK (result), NULL))
    g_task_return_boolean (task, TRUE);
  else
    open_in (oh_registry_get_built_in (OH_REGISTRY (source)), g_task_get_task_data (task), task);
}

void
oh_link_open (OhRegistry *registry, const char *uri, GAsyncReadyCallback callback,
              gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (registry, NULL, callback, user_data);
  g_autoptr (GTask) attempt = NULL;
  GError *error = NULL;
  char *number = oh_tel_uri_parse (uri, strlen (uri), &error);

  if (number == NULL) {
    g_task_return_error (task, error);
    return;
  }

  g_task_set_task_data (task, number, g_free);
  attempt = g_task_new (registry, NULL, on_opened, g_steal_pointer (&task));
  open_in (oh_registry_get_dialer (registry), number, attempt);
}

gboolean
oh_link_open_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}
