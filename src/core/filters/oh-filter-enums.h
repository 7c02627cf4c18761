/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib-object.h>

G_BEGIN_DECLS

/* As in oh-enums.h, the nicks travel on D-Bus and are stored. */

/* From the mildest to the strictest. */
typedef enum {
  OH_RULE_ACTION_ALLOW,
  OH_RULE_ACTION_SILENCE,
  OH_RULE_ACTION_IGNORE,
  OH_RULE_ACTION_VOICEMAIL, /* rejected, but with a missed-call notice */
  OH_RULE_ACTION_REJECT,
} OhRuleAction;

/* What the user's contacts say about a caller. */
typedef enum {
  OH_STANDING_UNKNOWN, /* cannot tell, which is never taken for STRANGER */
  OH_STANDING_STRANGER,
  OH_STANDING_CONTACT,
  OH_STANDING_FAVOURITE,
} OhStanding;

typedef enum {
  OH_CATEGORY_WITHHELD,
  OH_CATEGORY_UNAVAILABLE,
  OH_CATEGORY_PAYPHONE,
  OH_CATEGORY_NOT_IN_CONTACTS,
} OhCategory;

/* Who rings in spite of do not disturb. */
typedef enum {
  OH_AUDIENCE_NOBODY,
  OH_AUDIENCE_FAVOURITES,
  OH_AUDIENCE_CONTACTS,
  OH_AUDIENCE_ANYONE,
} OhAudience;

G_END_DECLS
