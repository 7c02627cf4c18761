/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/services/oh-supplement.h"

OhSsResult *
oh_ss_result_new (void)
{
  OhSsResult *result = g_new0 (OhSsResult, 1);

  result->provision = OH_PROVISION_UNKNOWN;
  return result;
}

void
oh_ss_result_free (OhSsResult *result)
{
  for (guint i = 0; i < OH_SS_N_CLASSES; i++)
    g_free (result->numbers[i]);
  g_free (result);
}

void
oh_ss_result_add (OhSsResult *result, guint classes, const char *number, guint delay)
{
  result->active |= classes;
  if (delay != 0 && (result->delay == 0 || (classes & OH_SS_CLASS_VOICE)))
    result->delay = delay;

  for (guint i = 0; i < OH_SS_N_CLASSES && number != NULL; i++) {
    if (classes & (1U << i)) {
      g_free (result->numbers[i]);
      result->numbers[i] = g_utf8_make_valid (number, -1);
    }
  }
}
