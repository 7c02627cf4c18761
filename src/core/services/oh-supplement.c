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

gboolean
oh_ss_includes (OhSs group, OhSs service)
{
  static const struct {
    OhSs group, first, last;
  } groups[] = {
    { OH_SS_FORWARD_ALL, OH_SS_FORWARD_ALWAYS, OH_SS_FORWARD_UNREACHABLE },
    { OH_SS_FORWARD_CONDITIONAL, OH_SS_FORWARD_BUSY, OH_SS_FORWARD_UNREACHABLE },
    { OH_SS_BAR_ALL, OH_SS_BAR_OUTGOING, OH_SS_BAR_INCOMING_ROAMING },
    { OH_SS_BAR_ALL_OUTGOING, OH_SS_BAR_OUTGOING, OH_SS_BAR_INTERNATIONAL_NOT_HOME },
    { OH_SS_BAR_ALL_INCOMING, OH_SS_BAR_INCOMING, OH_SS_BAR_INCOMING_ROAMING },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (groups); i++) {
    if (groups[i].group == group)
      return service >= groups[i].first && service <= groups[i].last;
  }
  return service == group;
}
