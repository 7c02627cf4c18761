/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "sim/qmi/oh-sim-qmux.h"

#define MARKER 0x01
#define FROM_MODEM 0x80
#define FIELD_HEADER 3
/* The largest that a cdc-wdm device takes. */
#define MAX_FRAME 4096

static guint
get_u16 (const guint8 *data)
{
  return data[0] + data[1] * 256;
}

void
oh_sim_qmux_free (OhSimQmux *message)
{
  g_byte_array_unref (message->fields);
  g_free (message);
}

/* The control service has shorter transaction ids, and other bits for the kind of message. */
static gsize
get_header_size (guint8 service)
{
  return service == 0 ? 12 : 13;
}

static OhSimQmux *
decode (const guint8 *frame, gsize size)
{
  gsize header = get_header_size (frame[4]);
  gboolean control = frame[4] == 0;
  OhSimQmux *message;

  if (size < header || get_u16 (frame + header - 2) != size - header)
    return NULL;

  message = g_new0 (OhSimQmux, 1);
  message->service = frame[4];
  message->client = frame[5];
  message->kind = MIN (frame[6] >> !control, OH_SIM_QMUX_INDICATION);
  message->transaction = control ? frame[7] : get_u16 (frame + 7);
  message->id = get_u16 (frame + header - 4);
  message->fields = g_byte_array_append (g_byte_array_new (), frame + header, size - header);
  return message;
}

OhSimQmux *
oh_sim_qmux_take (GByteArray *buffer)
{
  OhSimQmux *message = NULL;
  gsize used = 0;

  while (message == NULL && buffer->len - used >= get_header_size (0)) {
    const guint8 *frame = buffer->data + used;
    gsize size = get_u16 (frame + 1) + 1;
    gboolean plausible = frame[0] == MARKER && size <= MAX_FRAME && (frame[3] & ~FROM_MODEM) == 0;

    if (plausible && size > buffer->len - used)
      break;
    message = plausible ? decode (frame, size) : NULL;
    used += message != NULL ? size : 1;
  }

  g_byte_array_remove_range (buffer, 0, used);
  return message;
}

GByteArray *
oh_sim_qmux_encode (const OhSimQmux *message)
{
  GByteArray *frame = g_byte_array_new ();
  gboolean control = message->service == 0;
  guint size = get_header_size (message->service) + message->fields->len;

  oh_sim_qmux_pack (frame, control ? "121111122b" : "121111222b", MARKER, size - 1,
                    message->kind == OH_SIM_QMUX_REQUEST ? 0 : FROM_MODEM, message->service,
                    message->client, message->kind << !control, message->transaction, message->id,
                    message->fields->len, message->fields);
  return frame;
}

/* Returns the value of the field at @offset, and moves on. */
static const guint8 *
next_field (const GByteArray *fields, gsize *offset, guint8 *id, gsize *length)
{
  const guint8 *field;

  if (fields->len - *offset < FIELD_HEADER)
    return NULL;

  field = fields->data + *offset;
  *id = field[0];
  *length = get_u16 (field + 1);
  if (*length > fields->len - *offset - FIELD_HEADER)
    return NULL;

  *offset += FIELD_HEADER + *length;
  return field + FIELD_HEADER;
}

const guint8 *
oh_sim_qmux_find (const OhSimQmux *message, guint8 field, gsize *length)
{
  const guint8 *value;
  gsize offset = 0;
  guint8 id;

  while ((value = next_field (message->fields, &offset, &id, length)) != NULL) {
    if (id == field)
      return value;
  }
  *length = 0;
  return NULL;
}

int
oh_sim_qmux_get_byte (const OhSimQmux *message, guint8 field, gsize offset)
{
  gsize length;
  const guint8 *value = oh_sim_qmux_find (message, field, &length);

  return offset < length ? value[offset] : -1;
}

char *
oh_sim_qmux_get_text (const OhSimQmux *message, guint8 field, gsize offset, gsize length)
{
  gsize size;
  const char *value = (const char *) oh_sim_qmux_find (message, field, &size);

  if (offset >= size)
    return g_strdup ("");
  return g_utf8_make_valid (value + offset, MIN (length, size - offset));
}

void
oh_sim_qmux_describe (const OhSimQmux *message, guint8 text_field, GString *text)
{
  const guint8 *value;
  gsize offset = 0, length;
  guint8 id;

  if (text_field != 0) {
    g_autofree char *plain = oh_sim_qmux_get_text (message, text_field, 0, G_MAXSIZE);

    g_string_append_printf (text, " %s", plain);
  }

  while ((value = next_field (message->fields, &offset, &id, &length)) != NULL) {
    if (id == text_field)
      continue;
    g_string_append_printf (text, " %02x=", id);
    for (gsize i = 0; i < length; i++)
      g_string_append_printf (text, "%02x", value[i]);
  }
}

static void
pack_valist (GByteArray *bytes, const char *format, va_list args)
{
  for (; *format != '\0'; format++) {
    if (g_ascii_isdigit (*format)) {
      guint32 number = GUINT32_TO_LE (va_arg (args, guint));

      g_byte_array_append (bytes, (const guint8 *) &number, *format - '0');
    } else if (*format == 'b') {
      const GByteArray *more = va_arg (args, const GByteArray *);

      g_byte_array_append (bytes, more->data, more->len);
    } else {
      const char *text = va_arg (args, const char *);
      guint8 length = MIN (strlen (text), G_MAXUINT8);

      g_byte_array_append (bytes, &length, *format == 's');
      g_byte_array_append (bytes, (const guint8 *) text, length);
    }
  }
}

void
oh_sim_qmux_pack (GByteArray *bytes, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  pack_valist (bytes, format, args);
  va_end (args);
}

void
oh_sim_qmux_add (GByteArray *fields, guint8 field, const char *format, ...)
{
  g_autoptr (GByteArray) value = g_byte_array_new ();
  va_list args;

  va_start (args, format);
  pack_valist (value, format, args);
  va_end (args);
  oh_sim_qmux_pack (fields, "12b", field, value->len, value);
}
