/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Data coding schemes, from 3GPP TS 23.038, clause 5. */
#define OH_USSD_DCS_GSM 0x0F
#define OH_USSD_DCS_8BIT 0x44
#define OH_USSD_DCS_UCS2 0x48

/* The UTF-8 for a USSD string as it travels over the air. Never fails. */
char *oh_ussd_decode (guint8 dcs, const guint8 *data, gsize length);

/* The UTF-8 for a USSD string as an AT modem shows it. Whatever @dcs says, modems give the text
 * itself, or in hexadecimal its UCS-2, its bytes or its packed form; this takes the likeliest. */
char *oh_ussd_decode_shown (guint8 dcs, const char *text, gsize length);

/* Packs @text in the GSM alphabet where it can, else as UCS-2. NULL if it is empty or too long. */
GByteArray *oh_ussd_encode (const char *text, guint8 *dcs);

G_END_DECLS
