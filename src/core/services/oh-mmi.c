/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/services/oh-mmi.h"

#include <string.h>

#define DIGITS "0123456789"

/* A code is a prefix for the action, these fields with "*" between them, and "#". */
enum {
  CODE,
  FIRST,
  SECOND,
  THIRD,
  FOURTH,
  N_FIELDS
};

static const struct {
  const char *prefix;
  OhSsAction action;
} actions[] = {
  { "**", OH_SS_REGISTER }, { "##", OH_SS_ERASE },     { "*#", OH_SS_QUERY },
  { "*", OH_SS_ACTIVATE },  { "#", OH_SS_DEACTIVATE },
};

static const char *const service_codes[] = {
  [OH_SS_FORWARD_ALWAYS] = "21",
  [OH_SS_FORWARD_BUSY] = "67",
  [OH_SS_FORWARD_NO_REPLY] = "61",
  [OH_SS_FORWARD_UNREACHABLE] = "62",
  [OH_SS_FORWARD_ALL] = "002",
  [OH_SS_FORWARD_CONDITIONAL] = "004",
  [OH_SS_BAR_OUTGOING] = "33",
  [OH_SS_BAR_INTERNATIONAL] = "331",
  [OH_SS_BAR_INTERNATIONAL_NOT_HOME] = "332",
  [OH_SS_BAR_INCOMING] = "35",
  [OH_SS_BAR_INCOMING_ROAMING] = "351",
  [OH_SS_BAR_ALL] = "330",
  [OH_SS_BAR_ALL_OUTGOING] = "333",
  [OH_SS_BAR_ALL_INCOMING] = "353",
  [OH_SS_WAITING] = "43",
  [OH_SS_CLIR] = "31",
  [OH_SS_CLIP] = "30",
  [OH_SS_CNAP] = "300",
  [OH_SS_COLP] = "76",
  [OH_SS_COLR] = "77",
};

static gboolean
is_made_of (const char *text, const char *characters, gsize min, gsize max)
{
  gsize length = strlen (text);

  return length >= min && length <= max && strspn (text, characters) == length;
}

gboolean
oh_mmi_is_number (const char *text, gsize max_length)
{
  return is_made_of (text + (*text == '+'), DIGITS "*#", 1, max_length);
}

gboolean
oh_mmi_is_pin (const char *text)
{
  return is_made_of (text, DIGITS, 4, 8);
}

gboolean
oh_mmi_is_puk (const char *text)
{
  return is_made_of (text, DIGITS, 8, 8);
}

gboolean
oh_mmi_is_password (const char *text)
{
  return is_made_of (text, DIGITS, 4, 4);
}

gboolean
oh_mmi_is_code (const char *text)
{
  return is_made_of (text, DIGITS "*#+", 2, G_MAXSIZE) && g_str_has_suffix (text, "#");
}

gboolean
oh_mmi_is_ussd (const char *text, gboolean in_call)
{
  gsize length = strlen (text);

  return g_str_has_suffix (text, "#") || length == 1 || (length == 2 && (in_call || *text != '1'));
}

static gboolean
find_service (const char *code, OhSs *service)
{
  for (OhSs each = 0; each < G_N_ELEMENTS (service_codes); each++) {
    if (g_strcmp0 (service_codes[each], code) == 0) {
      *service = each;
      return TRUE;
    }
  }
  return FALSE;
}

/* A basic service group, from annex C. */
static gboolean
parse_classes (const char *text, guint *classes)
{
  static const guint8 groups[] = {
    [10] = OH_SS_CLASS_VOICE | OH_SS_CLASS_FAX | OH_SS_CLASS_SMS,
    [11] = OH_SS_CLASS_VOICE,
    [12] = OH_SS_CLASS_FAX | OH_SS_CLASS_SMS,
    [13] = OH_SS_CLASS_FAX,
    [16] = OH_SS_CLASS_SMS,
    [19] = OH_SS_CLASS_VOICE | OH_SS_CLASS_FAX,
    [20] = OH_SS_CLASS_DATA_SYNC | OH_SS_CLASS_DATA_ASYNC | OH_SS_CLASS_PACKET | OH_SS_CLASS_PAD,
    [21] = OH_SS_CLASS_DATA_ASYNC | OH_SS_CLASS_PAD,
    [22] = OH_SS_CLASS_DATA_SYNC | OH_SS_CLASS_PACKET,
    [24] = OH_SS_CLASS_DATA_SYNC,
    [25] = OH_SS_CLASS_DATA_ASYNC,
    [26] = OH_SS_CLASS_VOICE | OH_SS_CLASS_DATA_SYNC | OH_SS_CLASS_PACKET,
  };
  guint64 group;

  if (g_ascii_string_to_unsigned (text, 10, 0, G_N_ELEMENTS (groups) - 1, &group, NULL))
    *classes = groups[group];
  return *text == '\0' || *classes != 0;
}

static gboolean
parse_forwarding (OhSsOp *op, GStrv fields)
{
  guint64 delay = 0;

  if (op->action == OH_SS_ACTIVATE && *fields[FIRST] != '\0')
    op->action = OH_SS_REGISTER;
  if (!parse_classes (fields[SECOND], &op->classes))
    return FALSE;
  if (op->action != OH_SS_REGISTER)
    return *fields[FIRST] == '\0' && *fields[THIRD] == '\0';

  if (*fields[THIRD] != '\0' &&
      (!(oh_ss_expand (op->service) & OH_SS_BIT (OH_SS_FORWARD_NO_REPLY)) ||
       !g_ascii_string_to_unsigned (fields[THIRD], 10, 1, OH_MAX_FORWARDING_DELAY, &delay, NULL)))
    return FALSE;

  op->number = fields[FIRST];
  op->delay = delay;
  return oh_mmi_is_number (op->number, OH_MAX_STORED_NUMBER);
}

static gboolean
parse_barring (OhSsOp *op, GStrv fields)
{
  if (*fields[THIRD] != '\0' || !parse_classes (fields[SECOND], &op->classes))
    return FALSE;
  if (op->action == OH_SS_QUERY)
    return TRUE;

  /* Groups of barrings can only be lifted. */
  op->password = fields[FIRST];
  return oh_mmi_is_password (op->password) &&
         (op->action == OH_SS_DEACTIVATE || op->service < OH_SS_BAR_ALL);
}

static gboolean
parse_supplement (OhSsOp *op, GStrv fields)
{
  if (oh_ss_is_forwarding (op->service))
    return parse_forwarding (op, fields);

  /* Only forwarding has something to register. */
  if (op->action == OH_SS_REGISTER)
    op->action = OH_SS_ACTIVATE;
  else if (op->action == OH_SS_ERASE)
    op->action = OH_SS_DEACTIVATE;

  if (oh_ss_is_barring (op->service))
    return parse_barring (op, fields);
  if (*fields[SECOND] != '\0' || *fields[THIRD] != '\0')
    return FALSE;
  if (op->service == OH_SS_WAITING)
    return parse_classes (fields[FIRST], &op->classes);

  /* As before a number, "*31#" shows it and "#31#" hides it. */
  if (op->action != OH_SS_QUERY)
    op->caller_id = op->action == OH_SS_ACTIVATE ? OH_CALLER_ID_SHOW : OH_CALLER_ID_HIDE;
  return *fields[FIRST] == '\0' && (op->action == OH_SS_QUERY || op->service == OH_SS_CLIR);
}

/* **03*SERVICE*OLD*NEW*NEW# */
static gboolean
parse_password_change (OhSsOp *op, GStrv fields)
{
  op->action = OH_SS_CHANGE_PASSWORD;
  op->service = OH_SS_BAR_ALL;
  op->password = fields[SECOND];
  op->new_password = fields[THIRD];
  return (*fields[FIRST] == '\0' || find_service (fields[FIRST], &op->service)) &&
         oh_ss_is_barring (op->service) && oh_mmi_is_password (op->password) &&
         oh_mmi_is_password (op->new_password) && g_str_equal (fields[THIRD], fields[FOURTH]);
}

/* **04*OLD*NEW*NEW# and **05*PUK*NEW*NEW#, with a 2 after the code for the second PIN. */
static gboolean
parse_pin (OhPinOp *op, GStrv fields)
{
  op->action = fields[CODE][1] == '4' ? OH_PIN_CHANGE : OH_PIN_UNBLOCK;
  op->code = fields[CODE][2] == '2' ? OH_SIM_CODE_PIN2 : OH_SIM_CODE_PIN;
  op->text = fields[FIRST];
  op->new_text = fields[SECOND];
  return (op->action == OH_PIN_CHANGE ? oh_mmi_is_pin (op->text) : oh_mmi_is_puk (op->text)) &&
         oh_mmi_is_pin (op->new_text) && g_str_equal (fields[SECOND], fields[THIRD]) &&
         *fields[FOURTH] == '\0';
}

/* A known code with wrong fields is malformed, not USSD: it may hold a PIN. */
static OhMmiKind
interpret (OhMmi *mmi)
{
  static const char *const pin_codes[] = { "04", "042", "05", "052", NULL };
  OhSsOp *op = &mmi->supplement;
  GStrv fields = mmi->fields;
  gboolean sets = op->action == OH_SS_REGISTER || op->action == OH_SS_ACTIVATE;

  if (op->action == OH_SS_QUERY && g_str_equal (fields[CODE], "06"))
    return OH_MMI_SERIAL;
  if (sets && g_strv_contains (pin_codes, fields[CODE]))
    return parse_pin (&mmi->pin, fields) ? OH_MMI_PIN : OH_MMI_MALFORMED;
  if (sets && g_str_equal (fields[CODE], "03"))
    return parse_password_change (op, fields) ? OH_MMI_SUPPLEMENT : OH_MMI_MALFORMED;
  if (!find_service (fields[CODE], &op->service))
    return OH_MMI_OTHER;
  return *fields[FOURTH] == '\0' && parse_supplement (op, fields) ? OH_MMI_SUPPLEMENT
                                                                  : OH_MMI_MALFORMED;
}

OhMmi *
oh_mmi_parse (const char *text, gsize length)
{
  OhMmi *mmi = g_new0 (OhMmi, 1);
  g_autofree char *copy = g_strndup (text, length);

  if (length == 0 || strlen (copy) != length || !g_str_has_suffix (copy, "#"))
    return mmi;

  copy[length - 1] = '\0';
  for (gsize i = 0; i < G_N_ELEMENTS (actions); i++) {
    if (g_str_has_prefix (copy, actions[i].prefix)) {
      g_auto (GStrv) given = g_strsplit (copy + strlen (actions[i].prefix), "*", N_FIELDS);
      guint count = g_strv_length (given);

      mmi->fields = g_new0 (char *, N_FIELDS + 1);
      for (guint field = 0; field < N_FIELDS; field++)
        mmi->fields[field] = g_strdup (field < count ? given[field] : "");
      mmi->supplement.action = actions[i].action;
      mmi->kind = interpret (mmi);
      break;
    }
  }
  return mmi;
}

void
oh_mmi_free (OhMmi *mmi)
{
  g_strfreev (mmi->fields);
  g_free (mmi);
}
