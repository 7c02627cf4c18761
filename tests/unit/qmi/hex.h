/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "plugins/qmi/oh-qmi-reader.h"

/* The bytes that @text spells: pairs of hexadecimal digits, 'text' as it is, "text" behind its
 * length, and (bytes) behind their length in two bytes, as in a field. They last until the next
 * call but one, in a block of their exact size so that a sanitizer sees any read past the end. */
OhQmiReader hex (const char *text);

/* Calls @parse with every prefix of @fields, and with each byte in turn set to 0x00, 0x7F and 0xFF.
 */
void mangle (OhQmiReader fields, void (*parse) (OhQmiReader fields));
