/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/oh-emergency.h"

#include "common/numbers/oh-number.h"
#include "core/oh-line.h"

/* 3GPP TS 22.101, 10.1.1. */
static const char *const always[] = { "911", "112", NULL };
static const char *const only_without_sim[] = { "119", "118", "999", "110", "08", "000", NULL };

/* No country's is longer; spares an ordinary number the look-up. */
#define MAX_COUNTRY_NUMBER_LENGTH 8

static void
add_new (GPtrArray *list, const char *const *numbers)
{
  for (; numbers != NULL && *numbers != NULL; numbers++) {
    if (!g_ptr_array_find_with_equal_func (list, *numbers, g_str_equal, NULL))
      g_ptr_array_add (list, g_strdup (*numbers));
  }
}

GStrv
oh_emergency_list_numbers (const OhModemStatus *status, gboolean without_sim)
{
  GPtrArray *list = g_ptr_array_new_null_terminated (0, NULL, TRUE);

  add_new (list, (const char *const *) status->emergency_numbers);
  add_new (list, always);
  add_new (list, without_sim ? only_without_sim : NULL);
  return (GStrv) g_ptr_array_free (list, FALSE);
}

static gboolean
is_number_in_region (const char *number, const char *region)
{
  return region != NULL && strlen (number) <= MAX_COUNTRY_NUMBER_LENGTH &&
         oh_number_is_emergency (number, region);
}

static gboolean
is_number_in_country (const char *number, const char *mcc)
{
  return mcc != NULL && is_number_in_region (number, oh_region_from_mcc (mcc));
}

gboolean
oh_emergency_is_number (const char *number, const GPtrArray *lines, const char *region)
{
  gboolean usable_sim = FALSE;

  if (g_strv_contains (always, number))
    return TRUE;

  for (guint i = 0; i < lines->len; i++) {
    const OhModemStatus *status = oh_line_get_status (lines->pdata[i]);

    if (oh_line_get_kind (lines->pdata[i]) != OH_LINE_KIND_MODEM)
      continue;
    if (status->emergency_numbers != NULL &&
        g_strv_contains ((const char *const *) status->emergency_numbers, number))
      return TRUE;
    if (is_number_in_country (number, status->mcc) ||
        is_number_in_country (number, status->network_mcc))
      return TRUE;
    usable_sim |= status->sim == OH_SIM_STATE_READY;
  }

  /* 118 is directory enquiries in some countries, so an empty second slot must not count. */
  return (!usable_sim && g_strv_contains (only_without_sim, number)) ||
         is_number_in_region (number, region);
}
