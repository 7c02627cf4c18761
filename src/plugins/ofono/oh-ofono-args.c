/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "plugins/ofono/oh-ofono-args.h"

const char *
oh_ofono_describe_caller_id (OhCallerId caller_id)
{
  if (caller_id == OH_CALLER_ID_HIDE)
    return "enabled";
  return caller_id == OH_CALLER_ID_SHOW ? "disabled" : "default";
}

gboolean
oh_ofono_parse_caller_id (const char *text, OhCallerId *caller_id)
{
  for (OhCallerId each = OH_CALLER_ID_DEFAULT; each <= OH_CALLER_ID_HIDE; each++) {
    if (g_str_equal (text, oh_ofono_describe_caller_id (each))) {
      *caller_id = each;
      return TRUE;
    }
  }
  return FALSE;
}
