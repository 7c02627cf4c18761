/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "common/oh-enums.h"

G_BEGIN_DECLS

/* For people, translated. */
const char *oh_cause_get_label (OhCause cause);
const char *oh_cause_get_description (OhCause cause);
/* The tone to play: "none", "ended", "busy", "congestion" or "error". */
const char *oh_cause_get_tone (OhCause cause);

/* Between the cause of a call that could not be placed and the error that its dial returns. */
OhCause oh_cause_from_error (const GError *error);
GError *oh_cause_to_error (OhCause cause);

G_END_DECLS
