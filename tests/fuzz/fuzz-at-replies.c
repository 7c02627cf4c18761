/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The input is a transcript: each line that starts with "AT" is followed by the modem's reply. The
 * driver reads most replies where it asks for them, so this target runs it, on a pty. */

#include "fuzz.h"
#include "plugins/at/oh-at-driver.h"
#include "plugins/at/oh-at-plugin.h"
#include "scripted-modem.h"

/* The scripted modem cannot wait for room in the pty. */
#define MAX_LENGTH 512

/* Whether the splitter might swallow the end of the reply. That leads to time-outs, not to parsers.
 */
static gboolean
breaks_framing (const char *line)
{
  return !g_ascii_isgraph (*line) || g_str_has_prefix (line, "+CUSD:") ||
         g_str_has_prefix (line, "+CMT:") || g_str_has_prefix (line, "+CBM:");
}

static gboolean
is_final (const char *line)
{
  OhAtReply reply = { 0 };
  gboolean final = oh_at_reply_parse_final (&reply, line);

  g_clear_error (&reply.error);
  return final;
}

static void
script (ScriptedModem *modem, const char *text)
{
  g_auto (GStrv) lines = g_strsplit_set (text, "\r\n|", -1);

  for (GStrv line = lines; *line != NULL; line++) {
    g_autoptr (GString) reply = g_string_new (NULL);
    const char *command = g_strchomp (*line);
    const char *final = "OK";

    /* By these the driver finds its place in the stream. */
    if (!g_str_has_prefix (command, "AT") || g_str_has_prefix (command, "ATE") ||
        g_str_has_prefix (command, "AT+CMEE"))
      continue;
    while (line[1] != NULL && !g_str_has_prefix (line[1], "AT")) {
      if (is_final (g_strchomp (*++line)))
        final = *line;
      else if (!breaks_framing (*line))
        g_string_append_printf (reply, "%s|", *line);
    }
    scripted_modem_on (modem, command, g_string_append (reply, final)->str);
  }
}

static void
keep_result (GObject *source, GAsyncResult *result, gpointer slot)
{
  *(GAsyncResult **) slot = g_object_ref (result);
}

/* Waits for a task, and returns whether it went well. */
static gboolean
finish (GAsyncResult **slot)
{
  g_autoptr (GAsyncResult) result = NULL;
  GError *error = NULL;

  WAIT_UNTIL (*slot != NULL);
  result = g_steal_pointer (slot);
  if (!g_task_had_error (G_TASK (result)))
    return TRUE;
  g_task_propagate_pointer (G_TASK (result), &error);
  check_outcome (NULL, &error);
  return FALSE;
}

static void
ask_everything (OhServiceDriver *driver)
{
  static const OhSs queries[] = { OH_SS_FORWARD_NO_REPLY, OH_SS_WAITING, OH_SS_CLIR, OH_SS_COLR };
  OhServiceDriverInterface *iface = OH_SERVICE_DRIVER_GET_IFACE (driver);
  GAsyncResult *result = NULL;

  for (OhService service = 0; service <= OH_SERVICE_VOLUME; service++) {
    iface->load (driver, service, g_task_new (driver, NULL, keep_result, &result));
    finish (&result);
  }
  for (guint i = 0; i < G_N_ELEMENTS (queries); i++) {
    iface->supplement (driver, &(OhSsOp){ .service = queries[i], .action = OH_SS_QUERY },
                       g_task_new (driver, NULL, keep_result, &result));
    finish (&result);
  }
  oh_driver_list_calls_async (OH_DRIVER (driver), FALSE, NULL, keep_result, &result);
  finish (&result);
}

static void
check_status (OhDriver *driver)
{
  const OhModemStatus *status = oh_driver_get_status (driver);
  const OhServiceStatus *details = oh_service_driver_get_status (OH_SERVICE_DRIVER (driver));

  check_text (status->manufacturer);
  check_text (status->model);
  check_text (status->revision);
  check_text (status->serial);
  check_text (details->operator_name);
  check_characters (status->mcc, G_CSET_DIGITS);
  check_characters (status->network_mcc, G_CSET_DIGITS);
  check_characters (details->imsi, G_CSET_DIGITS);
  for (GStrv number = status->emergency_numbers; number != NULL && *number != NULL; number++)
    check_characters (*number, G_CSET_DIGITS);
  g_assert_true (details->strength >= -1 && details->strength <= 100);
  g_assert_true (details->volume >= -1 && details->volume <= 100);
  g_assert_cmpuint (details->technology, <=, OH_TECHNOLOGY_NR);
}

static OhDriver *
new_driver (void)
{
  static gboolean registered;

  if (!registered) {
    oh_driver_register_extension_point ();
    oh_at_plugin_register ();
    registered = TRUE;
  }
  return g_object_new (oh_driver_type_for_protocol ("at"), NULL);
}

void
fuzz (const guint8 *data, gsize length, const char *text)
{
  g_autofree char *transcript = g_strndup (text, MAX_LENGTH);
  g_autoptr (OhModemSpec) spec = oh_modem_spec_new ("fuzz");
  ScriptedModem *modem = scripted_modem_new ();
  OhDriver *driver = new_driver ();
  GAsyncResult *result = NULL;

  script (modem, transcript);
  oh_modem_spec_add_port (spec, "at", modem->path);
  oh_driver_open_async (driver, spec, NULL, keep_result, &result);
  if (finish (&result))
    ask_everything (OH_SERVICE_DRIVER (driver));
  check_status (driver);

  oh_driver_close_async (driver, keep_result, &result);
  finish (&result);
  g_object_add_weak_pointer (G_OBJECT (driver), (gpointer *) &driver);
  g_object_unref (driver);
  WAIT_UNTIL (driver == NULL);
  scripted_modem_free (modem);
}
