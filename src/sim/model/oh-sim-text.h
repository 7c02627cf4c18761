/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Text as 3GPP TS 23.038 codes it. All text is UTF-8. */

/* One septet a byte, with "?" for what the alphabet lacks. @exact, if given, tells if it had all.
 */
GByteArray *oh_sim_text_to_gsm (const char *text, gboolean *exact);
char *oh_sim_text_from_gsm (const GByteArray *septets);
/* Packs as for USSD, where a carriage return fills seven spare bits. */
GByteArray *oh_sim_text_pack (const GByteArray *septets);
GByteArray *oh_sim_text_unpack (const GByteArray *packed);

/* Big endian. */
GByteArray *oh_sim_text_to_ucs2 (const char *text);
/* Returns NULL if @bytes are not valid. */
char *oh_sim_text_from_ucs2 (const GByteArray *bytes);

char *oh_sim_text_to_hex (const GByteArray *bytes);
/* Returns NULL if @hex is not. */
GByteArray *oh_sim_text_from_hex (const char *hex);

G_END_DECLS
