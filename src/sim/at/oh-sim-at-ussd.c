/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* USSD, in the codings that modems use for it. */

#include "sim/at/oh-sim-at-private.h"
#include "sim/model/oh-sim-text.h"
#include "sim/model/oh-sim-ussd.h"

enum {
  CODING_GSM = 15,
  CODING_8BIT = 68,
  CODING_UCS2 = 72,
};

static gboolean
is_encoding (OhSimAt *self, const char *name)
{
  return g_str_equal (self->settings->ussd_encoding, name);
}

static char *
encode (OhSimAt *self, const char *text, int *coding)
{
  gboolean exact;
  g_autoptr (GByteArray) septets = oh_sim_text_to_gsm (text, &exact);
  g_autoptr (GByteArray) bytes = NULL;

  *coding = CODING_GSM;
  if (is_encoding (self, "ucs2-as-15")) {
    bytes = oh_sim_text_to_ucs2 (text);
  } else if (is_encoding (self, "ucs2") || !exact) {
    bytes = oh_sim_text_to_ucs2 (text);
    *coding = CODING_UCS2;
  } else if (is_encoding (self, "packed")) {
    bytes = oh_sim_text_pack (septets);
  } else if (is_encoding (self, "hex") || is_encoding (self, "8bit")) {
    bytes = g_steal_pointer (&septets);
    *coding = is_encoding (self, "8bit") ? CODING_8BIT : CODING_GSM;
  } else {
    return oh_sim_at_encode (self, text);
  }
  return oh_sim_text_to_hex (bytes);
}

/* Returns NULL if @text is not in the coding that the modem expects. */
static char *
decode (OhSimAt *self, const char *text, int coding)
{
  const char *charset = oh_sim_at_get_charset (self);
  gboolean ucs2 = coding == CODING_UCS2 || g_str_equal (charset, "UCS2");
  g_autoptr (GByteArray) bytes = oh_sim_text_from_hex (text);
  g_autoptr (GByteArray) septets = NULL;

  if (coding != CODING_UCS2 && is_encoding (self, "packed")) {
    septets = bytes != NULL ? oh_sim_text_unpack (bytes) : NULL;
  } else if (ucs2) {
    return bytes != NULL ? oh_sim_text_from_ucs2 (bytes) : NULL;
  } else if (coding == CODING_8BIT || g_str_equal (charset, "HEX")) {
    septets = g_steal_pointer (&bytes);
  } else if (g_str_equal (charset, "GSM")) {
    septets = g_byte_array_append (g_byte_array_new (), (const guint8 *) text, strlen (text));
  } else {
    return g_strdup (text);
  }
  return septets != NULL ? oh_sim_text_from_gsm (septets) : NULL;
}

static AtResult
set_cusd (OhSimAt *self, const OhSimAtCommand *command)
{
  int mode = oh_sim_at_command_get_number (command, 0, oh_sim_at_get (self, "+CUSD"));
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;

  if (mode < 0 || mode > 2)
    return AT_INCORRECT_PARAMETERS;
  if (mode == 2) {
    oh_sim_ussd_cancel (self->modem);
    return AT_OK;
  }
  oh_sim_at_put (self, "+CUSD", mode);
  if (command->args->len < 2)
    return AT_OK;

  text = decode (self, oh_sim_at_command_get_text (command, 1),
                 oh_sim_at_command_get_number (command, 2, CODING_GSM));
  if (text == NULL || *text == '\0')
    return AT_INCORRECT_PARAMETERS;
  oh_sim_ussd_send (self->modem, text, &error);
  return oh_sim_at_result (self, error);
}

/* As on real modems, line feeds and quotes inside the text are not escaped. */
static void
report_ussd (OhSimAt *self, guint status, const char *text)
{
  int coding;
  g_autofree char *encoded = encode (self, text, &coding);
  g_autofree char *line = *text != '\0'
                              ? g_strdup_printf ("+CUSD: %u,\"%s\",%d", status, encoded, coding)
                              : g_strdup_printf ("+CUSD: %u", status);

  if (oh_sim_at_get (self, "+CUSD") != 1)
    return;
  if (self->running && oh_sim_at_has_quirk (self, "cusd-before-ok"))
    oh_sim_at_reply (self, "%s", line);
  else
    oh_sim_at_report (self, "%s", line);
  oh_sim_at_flush (self);
}

void
oh_sim_at_watch_ussd (OhSimAt *self)
{
  oh_sim_at_watch (self, self->modem, "ussd", report_ussd);
}

const AtEntry oh_sim_at_ussd_commands[] = {
  { "+CUSD", .max = 2, .set = set_cusd },
  { 0 },
};
