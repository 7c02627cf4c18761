/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* libphonenumber in C, for this folder alone. The first call initialises it. */

/* How a country's phones dial. */
typedef struct {
  char country[8];       /* "+49" */
  char national[8];      /* "0"; may be empty */
  char international[8]; /* "00" */
  guint32 lengths;       /* a bit for each length that a number can have after these */
} OhDialingPlan;

/* Returns NULL unless @number has a length that its country uses or, if @strict, lies in a range
 * that is in use. */
char *oh_phone_library_to_e164 (const char *number, const char *region, gboolean strict);
gboolean oh_phone_library_is_emergency (const char *number, const char *region);
/* Returns NULL for an unknown @region. The plan is never freed. */
const OhDialingPlan *oh_phone_library_get_plan (const char *region);

G_END_DECLS
