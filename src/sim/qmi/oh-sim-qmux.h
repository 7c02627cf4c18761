/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* QMUX frames and their fields, written without libqmi so that the two can catch each other out. */

typedef enum {
  OH_SIM_QMUX_REQUEST,
  OH_SIM_QMUX_REPLY,
  OH_SIM_QMUX_INDICATION,
} OhSimQmuxKind;

typedef struct {
  OhSimQmuxKind kind;
  guint8 service;
  guint8 client;
  guint16 transaction;
  guint16 id;
  GByteArray *fields;
} OhSimQmux;

void oh_sim_qmux_free (OhSimQmux *message);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhSimQmux, oh_sim_qmux_free)

/* Removes the first message from @buffer, and any rubbish before it. NULL if none is complete. */
OhSimQmux *oh_sim_qmux_take (GByteArray *buffer);
GByteArray *oh_sim_qmux_encode (const OhSimQmux *message);

/* Returns NULL, and a @length of 0, if there is no such field. */
const guint8 *oh_sim_qmux_find (const OhSimQmux *message, guint8 field, gsize *length);
/* The byte at @offset in a field, or -1. */
int oh_sim_qmux_get_byte (const OhSimQmux *message, guint8 field, gsize offset);
/* Up to @length bytes from @offset in a field; empty if there are none. */
char *oh_sim_qmux_get_text (const OhSimQmux *message, guint8 field, gsize offset, gsize length);
/* Appends " ID=HEX" for each field, but only the text for @text_field. */
void oh_sim_qmux_describe (const OhSimQmux *message, guint8 text_field, GString *text);

/* Appends a value for each letter of @format: "1", "2" and "4" are numbers of so many bytes, "t" is
 * a string, "s" a string behind its length in one byte, and "b" the contents of a GByteArray. */
void oh_sim_qmux_pack (GByteArray *bytes, const char *format, ...);
/* The same, as one field. */
void oh_sim_qmux_add (GByteArray *fields, guint8 field, const char *format, ...);

G_END_DECLS
