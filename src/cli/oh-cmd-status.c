/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The commands that show the present state. */

#include "config.h"

#include <glib/gi18n.h>

#include "cli/oh-calls.h"
#include "cli/oh-commands.h"

static JsonArray *
to_records (GPtrArray *proxies)
{
  JsonArray *records = json_array_new ();

  for (guint i = 0; i < proxies->len; i++)
    json_array_add_object_element (records, oh_record_new_from_proxy (proxies->pdata[i]));
  return records;
}

static void
print_lines (GPtrArray *lines)
{
  /* clang-format off */
  static const OhColumn columns[] = {
    { "name", NULL, N_("LINE") },
    { "state", NULL, N_("STATE") },
    { "radio_on", NULL, N_("RADIO") },
    { "sim", NULL, N_("SIM") },
    { "registration", NULL, N_("NETWORK") },
    { "country", NULL, N_("COUNTRY") },
    { "label", NULL, N_("DESCRIPTION") },
    { NULL },
  };
  /* clang-format on */
  g_autoptr (OhListing) listing = oh_listing_new (columns, FALSE);

  for (guint i = 0; i < lines->len; i++) {
    g_autoptr (JsonObject) record = oh_record_new_from_proxy (lines->pdata[i]);

    oh_listing_add (listing, record);
  }
  oh_listing_finish (listing, _("No modem was found. Check that it is switched on, and see "
                                "“journalctl -u offhookd”."));

  for (guint i = 0; i < lines->len; i++) {
    const char *problem = oh_dbus_line1_get_problem (lines->pdata[i]);

    if (problem != NULL && *problem != '\0')
      oh_output_line ("%s: %s", oh_dbus_line1_get_name (lines->pdata[i]), problem);
  }
}

static void
print_service (OhDBusTelecom1 *telecom)
{
  const char *const *problems = oh_dbus_telecom1_get_problems (telecom);

  oh_output_line (_("Offhook %s is running."), oh_dbus_telecom1_get_version (telecom));
  for (; problems != NULL && *problems != NULL; problems++)
    oh_output_line (_("Problem: %s"), *problems);
}

gboolean
oh_cmd_status (OhCli *cli, GError **error)
{
  g_autoptr (GPtrArray) services = oh_cli_list (cli, OH_DBUS_TYPE_TELECOM1, error);
  g_autoptr (GPtrArray) lines = NULL;
  g_autoptr (GPtrArray) calls = NULL;

  if (services == NULL)
    return FALSE;
  if (services->len == 0) {
    g_set_error_literal (error, OH_ERROR, OH_ERROR_NOT_AUTHORIZED,
                         _("The call service does not show its state to this account"));
    return FALSE;
  }

  /* These come from the same snapshot, and so cannot fail. */
  lines = oh_cli_list (cli, OH_DBUS_TYPE_LINE1, NULL);
  calls = oh_cli_list (cli, OH_DBUS_TYPE_CALL1, NULL);

  if (cli->json) {
    g_autoptr (JsonObject) record = oh_record_new_from_proxy (services->pdata[0]);

    json_object_set_array_member (record, "lines", to_records (lines));
    json_object_set_array_member (record, "calls", to_records (calls));
    oh_output_json (record);
  } else {
    print_service (services->pdata[0]);
    oh_output_text ("\n");
    print_lines (lines);
    oh_output_text ("\n");
    oh_calls_print (cli, calls);
  }
  return TRUE;
}

gboolean
oh_cmd_calls (OhCli *cli, GError **error)
{
  g_autoptr (GPtrArray) calls = oh_cli_list (cli, OH_DBUS_TYPE_CALL1, error);

  if (calls == NULL)
    return FALSE;

  oh_calls_print (cli, calls);
  return TRUE;
}
