/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "plugins/trace/oh-pseudonyms.h"

G_BEGIN_DECLS

/* What one port's messages have to do with each other. Starts as zeros. */
typedef struct {
  guint16 transaction; /* of the last request to read a SIM file */
  guint16 file;
} OhQmiMask;

/* Replaces the personal data in one QMUX message, in place. A field that is not known to be
 * harmless, or is not laid out as expected, becomes zeros. Takes any bytes. */
void oh_qmi_mask_message (OhQmiMask *self, OhPseudonyms *pseudonyms, guint8 *data, gsize length);

G_END_DECLS
