/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/oh-call-info.h"

OhCallInfo *
oh_call_info_new (void)
{
  return g_new0 (OhCallInfo, 1);
}

OhCallInfo *
oh_call_info_copy (const OhCallInfo *info)
{
  OhCallInfo *copy = g_memdup2 (info, sizeof *info);

  copy->number = g_strdup (info->number);
  copy->name = g_strdup (info->name);
  copy->called_number = g_strdup (info->called_number);
  copy->reason = g_strdup (info->reason);
  return copy;
}

void
oh_call_info_free (OhCallInfo *info)
{
  g_free (info->number);
  g_free (info->name);
  g_free (info->called_number);
  g_free (info->reason);
  g_free (info);
}

GPtrArray *
oh_call_info_array_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) oh_call_info_free);
}

static gboolean
merge_text (char **text, const char *newer)
{
  g_autofree char *valid = newer != NULL && *newer != '\0' ? g_utf8_make_valid (newer, -1) : NULL;

  if (valid == NULL || g_strcmp0 (*text, valid) == 0)
    return FALSE;

  g_free (*text);
  *text = g_steal_pointer (&valid);
  return TRUE;
}

static gboolean
merge_identity (char **text, OhPresentation *presentation, const char *newer_text,
                OhPresentation newer)
{
  gboolean changed = merge_text (text, newer_text);

  /* Lists often lack the field that told why there is no number, so the first reason stands. */
  if (*text != NULL)
    newer = OH_PRESENTATION_ALLOWED;
  else if (newer == OH_PRESENTATION_UNKNOWN || newer == OH_PRESENTATION_ALLOWED ||
           *presentation == OH_PRESENTATION_WITHHELD)
    newer = *presentation;

  changed |= *presentation != newer;
  *presentation = newer;
  return changed;
}

gboolean
oh_call_info_merge_party (OhCallInfo *info, const OhCallInfo *newer)
{
  gboolean changed = merge_text (&info->called_number, newer->called_number);

  changed |=
      merge_identity (&info->number, &info->presentation, newer->number, newer->presentation);
  changed |=
      merge_identity (&info->name, &info->name_presentation, newer->name, newer->name_presentation);
  return changed;
}

OhCause
oh_cause_from_3gpp (guint value)
{
  static const OhCause causes[] = {
    [1] = OH_CAUSE_INVALID_NUMBER,  [3] = OH_CAUSE_INVALID_NUMBER, [8] = OH_CAUSE_RESTRICTED,
    [16] = OH_CAUSE_REMOTE,         [17] = OH_CAUSE_BUSY,          [18] = OH_CAUSE_NO_ANSWER,
    [19] = OH_CAUSE_NO_ANSWER,      [21] = OH_CAUSE_DECLINED,      [22] = OH_CAUSE_INVALID_NUMBER,
    [28] = OH_CAUSE_INVALID_NUMBER, [31] = OH_CAUSE_REMOTE,        [34] = OH_CAUSE_CONGESTION,
    [38] = OH_CAUSE_NO_SERVICE,     [41] = OH_CAUSE_CONGESTION,    [42] = OH_CAUSE_CONGESTION,
    [44] = OH_CAUSE_CONGESTION,     [47] = OH_CAUSE_CONGESTION,    [55] = OH_CAUSE_RESTRICTED,
    [57] = OH_CAUSE_RESTRICTED,     [68] = OH_CAUSE_RESTRICTED,
  };

  if (value < G_N_ELEMENTS (causes) && causes[value] != OH_CAUSE_UNKNOWN)
    return causes[value];
  return value == 0 ? OH_CAUSE_UNKNOWN : OH_CAUSE_ERROR;
}
