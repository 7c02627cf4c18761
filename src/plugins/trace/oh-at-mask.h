/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "plugins/trace/oh-pseudonyms.h"

G_BEGIN_DECLS

/* Replaces the personal data in the lines of one AT port, in place. Whatever is not known to be
 * harmless becomes "x". Takes any bytes. */
typedef struct _OhAtMask OhAtMask;

OhAtMask *oh_at_mask_new (OhPseudonyms *pseudonyms);
void oh_at_mask_free (OhAtMask *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhAtMask, oh_at_mask_free)

/* While the driver is @setting_up, its commands come from the quirks and not from the user. Those
 * that we do not know then stay as they are, for a replay has to recognise them. */
void oh_at_mask_command (OhAtMask *self, char *line, gboolean setting_up);
void oh_at_mask_reply (OhAtMask *self, char *line);

G_END_DECLS
