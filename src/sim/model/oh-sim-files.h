/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "sim/model/oh-sim-modem.h"

G_BEGIN_DECLS

/* An elementary file of the SIM, as in 3GPP TS 31.102 and 51.011. */
typedef struct {
  guint id;
  GByteArray *data;
  guint record_length; /* 0 if the file is transparent */
} OhSimFile;

/* Makes the file from the settings. Fails with NO_SERVICE if the SIM is absent, or locked and the
 * file needs the PIN, and with NOT_FOUND. */
OhSimFile *oh_sim_file_new (const OhSimSettings *settings, guint id, GError **error);
void oh_sim_file_free (OhSimFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhSimFile, oh_sim_file_free)

/* Changes the setting behind a record, counted from 1. Fails as above, with RESTRICTED if the file
 * is read-only, and with INVALID_ARGUMENT. */
gboolean oh_sim_file_write (OhSimModem *modem, guint id, guint record, const GByteArray *data,
                            GError **error);

/* What GET RESPONSE gives: a USIM's FCP template, or a SIM's header. */
GByteArray *oh_sim_file_describe (const OhSimFile *file, gboolean usim);

G_END_DECLS
