/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Identity, character sets, radio power, and the settings that change nothing here. */

#include "sim/at/oh-sim-at-private.h"
#include "sim/model/oh-sim-text.h"

/* In the order of the register's values. */
static const char *const charsets[] = { "IRA", "GSM", "UCS2", "UTF-8", "HEX" };

typedef struct {
  const char *flavour;
  const char *manufacturer;
  const char *model;
} Identity;

static const Identity identities[] = {
  { "generic", "Offhook", "Simulator" },  { "quectel", "Quectel", "EG25" },
  { "quectel-dsci", "Quectel", "EC21" },  { "simcom", "SIMCOM INCORPORATED", "SIMCOM_SIM7600E-H" },
  { "huawei", "huawei", "E173" },         { "ublox", "u-blox", "LARA-R211" },
  { "cinterion", "Cinterion", "PLS8-E" }, { "telit", "Telit", "LE910C1-EU" },
};

static const Identity *
get_identity (OhSimAt *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (identities); i++)
    if (g_str_equal (identities[i].flavour, self->settings->flavour))
      return &identities[i];
  return &identities[0];
}

static AtResult
run_cgmi (OhSimAt *self, const OhSimAtCommand *command)
{
  return oh_sim_at_reply (self, "%s", get_identity (self)->manufacturer);
}

static AtResult
run_cgmm (OhSimAt *self, const OhSimAtCommand *command)
{
  return oh_sim_at_reply (self, "%s", get_identity (self)->model);
}

static AtResult
run_cgmr (OhSimAt *self, const OhSimAtCommand *command)
{
  return oh_sim_at_reply (self, "SIMULATED01");
}

static AtResult
run_cgsn (OhSimAt *self, const OhSimAtCommand *command)
{
  return oh_sim_at_reply (self, "%s", self->settings->imei);
}

static AtResult
run_i (OhSimAt *self, const OhSimAtCommand *command)
{
  run_cgmi (self, command);
  return run_cgmm (self, command);
}

static AtResult
run_gcap (OhSimAt *self, const OhSimAtCommand *command)
{
  return oh_sim_at_reply (self, "+GCAP: +CGSM");
}

static AtResult
read_cscs (OhSimAt *self, const OhSimAtCommand *command)
{
  return oh_sim_at_reply (self, "+CSCS: \"%s\"", oh_sim_at_get_charset (self));
}

static AtResult
set_cscs (OhSimAt *self, const OhSimAtCommand *command)
{
  for (gsize i = 0; i < G_N_ELEMENTS (charsets); i++) {
    if (g_str_equal (charsets[i], oh_sim_at_command_get_text (command, 0))) {
      oh_sim_at_put (self, "+CSCS", i);
      return AT_OK;
    }
  }
  return AT_NOT_SUPPORTED;
}

const char *
oh_sim_at_get_charset (OhSimAt *self)
{
  return charsets[oh_sim_at_get (self, "+CSCS")];
}

char *
oh_sim_at_encode (OhSimAt *self, const char *text)
{
  const char *charset = oh_sim_at_get_charset (self);
  g_autoptr (GByteArray) bytes = NULL;
  GString *out;

  if (g_str_equal (charset, "UTF-8"))
    return g_strdup (text);
  if (g_str_equal (charset, "IRA"))
    return g_str_to_ascii (text, "C");

  bytes =
      g_str_equal (charset, "UCS2") ? oh_sim_text_to_ucs2 (text) : oh_sim_text_to_gsm (text, NULL);
  if (!g_str_equal (charset, "GSM"))
    return oh_sim_text_to_hex (bytes);

  /* "@" is 0 in this alphabet, which no line can carry: V.250 has an escape for it. */
  out = g_string_new (NULL);
  for (guint i = 0; i < bytes->len; i++) {
    if (bytes->data[i] == 0)
      g_string_append (out, "\\00");
    else
      g_string_append_c (out, bytes->data[i]);
  }
  return g_string_free (out, FALSE);
}

static AtResult
read_cfun (OhSimAt *self, const OhSimAtCommand *command)
{
  return oh_sim_at_reply (self, "+CFUN: %d", self->settings->radio ? 1 : 4);
}

static AtResult
set_cfun (OhSimAt *self, const OhSimAtCommand *command)
{
  int level = oh_sim_at_command_get_number (command, 0, 1);

  if (level != 0 && level != 1 && level != 4)
    return AT_INCORRECT_PARAMETERS;
  oh_sim_modem_set (self->modem, "radio", level == 1 ? "on" : "off", NULL);
  return AT_OK;
}

/* Replies are always words, so only the value that says so is taken. */
static AtResult
set_reply_format (OhSimAt *self, const OhSimAtCommand *command)
{
  return oh_sim_at_command_get_number (command, 0, 0) == (*command->name == 'V') ? AT_OK : AT_ERROR;
}

const AtEntry oh_sim_at_general_commands[] = {
  { "E", .max = 1 },
  { "I", .set = run_i },
  { "Q", .set = set_reply_format },
  { "V", .set = set_reply_format },
  { "X", .max = 4 },
  { "Z", .set = oh_sim_at_reset },
  { "&C", .max = 2 },
  { "&D", .max = 2 },
  { "&F", .set = oh_sim_at_reset },
  { "S0", .max = 255 },
  { "+CFUN", .read = read_cfun, .set = set_cfun, .test = "(0,1,4),(0)" },
  { "+CGMI", .run = run_cgmi },
  { "+CGMM", .run = run_cgmm },
  { "+CGMR", .run = run_cgmr },
  { "+CGSN", .run = run_cgsn },
  { "+CMEE", .max = 2 },
  { "+CSCS", .read = read_cscs, .set = set_cscs,
    .test = "(\"IRA\",\"GSM\",\"UCS2\",\"UTF-8\",\"HEX\")" },
  { "+GCAP", .run = run_gcap },
  { "+GMI", .run = run_cgmi },
  { "+GMM", .run = run_cgmm },
  { "+GMR", .run = run_cgmr },
  { "+GSN", .run = run_cgsn },
  { 0 },
};
