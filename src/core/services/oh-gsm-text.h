/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* The alphabets of 3GPP TS 23.038. Decoders take any bytes and return valid UTF-8. */

/* The default alphabet, one character a byte. */
char *oh_gsm_text_decode (const guint8 *data, gsize length);
/* Returns NULL if the alphabet lacks a character of the UTF-8 @text. */
GByteArray *oh_gsm_text_encode (const char *text);

/* The same with eight characters in seven bytes, padded as for USSD. */
char *oh_gsm_text_decode_packed (const guint8 *data, gsize length);
GByteArray *oh_gsm_text_encode_packed (const char *text);

/* Big-endian UCS-2, read as UTF-16 since networks send surrogate pairs. */
char *oh_ucs2_decode (const guint8 *data, gsize length);
GByteArray *oh_ucs2_encode (const char *text);

/* Returns NULL unless @text is pairs of hexadecimal digits. */
GByteArray *oh_hex_decode (const char *text, gsize length);
char *oh_hex_encode (const guint8 *data, gsize length);

G_END_DECLS
