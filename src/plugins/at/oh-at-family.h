/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "plugins/at/oh-at-report.h"

G_BEGIN_DECLS

/* The keys of a family in at.quirks whose values are lists. */
typedef enum {
  OH_AT_KEY_SETUP,
  OH_AT_KEY_EXTRA_SETUP,
  OH_AT_KEY_CHARACTER_SET,
  OH_AT_KEY_END_ONE,
  OH_AT_KEY_END_VOICE,
  OH_AT_KEY_END_WAITING,
  OH_AT_KEY_END_ACTIVE,
  OH_AT_KEY_END_ALL,
  OH_AT_KEY_USSD,
  OH_AT_KEY_RETRIES_QUERY,
  OH_AT_KEY_TONE,
  /* Those above hold commands. */
  OH_AT_KEY_REPORTS,
  OH_AT_KEY_RETRIES_LINES,
  OH_AT_KEY_RADIO_OFF,
  OH_AT_KEY_CALL_LINES,
  OH_AT_KEY_SIM_LINES,
  OH_AT_KEY_RESTART_LINES,
  OH_AT_N_KEYS
} OhAtKey;

/* How one kind of modem differs from the others. */
typedef struct {
  char *name;
  GStrv lists[OH_AT_N_KEYS]; /* never NULL */
  guint tone_ms;
  GPtrArray *reports; /* of OhAtReport, the preferred one first */
} OhAtFamily;

/* The family called @name if there is one, else that of @manufacturer, else the generic one. Both
 * may be NULL. */
OhAtFamily *oh_at_family_new (GKeyFile *quirks, const char *name, const char *manufacturer);
void oh_at_family_free (OhAtFamily *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhAtFamily, oh_at_family_free)

/* Adds the commands of @key to @commands, with @variables filled in: a name, its value, and so on.
 */
void oh_at_family_expand (const OhAtFamily *self, OhAtKey key, const char *const *variables,
                          GPtrArray *commands);
/* Whether @line starts with an item of @key. */
gboolean oh_at_family_matches (const OhAtFamily *self, OhAtKey key, const char *line);

/* An OhQuirkCheckFunc. */
gboolean oh_at_quirk_check (GKeyFile *file, const char *group, const char *key, GError **error);
/* The built-in and installed quirks. The first call reads the disk. */
GKeyFile *oh_at_get_quirks (void);

G_END_DECLS
