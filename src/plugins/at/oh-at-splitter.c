/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "plugins/at/oh-at-splitter.h"

#include <string.h>

static gboolean
in_ussd_text (const OhAtSplitter *self)
{
  return self->quoted && g_str_has_prefix (self->text, "+CUSD:");
}

static void
reset (OhAtSplitter *self)
{
  self->text[0] = '\0';
  self->length = 0;
  self->quoted = FALSE;
}

static void
end_line (OhAtSplitter *self, OhAtLineFunc func, gpointer user_data)
{
  self->skipping = FALSE;
  if (self->length == 0)
    return;

  /* Other software may have routed text messages here, and anybody can send one that says RING. */
  self->body_follows =
      g_str_has_prefix (self->text, "+CMT:") || g_str_has_prefix (self->text, "+CBM:");
  func (g_strchomp (self->text), user_data);
  reset (self);
}

static void
add_byte (OhAtSplitter *self, char byte, OhAtLineFunc func, gpointer user_data)
{
  if (self->length == OH_AT_MAX_LINE && oh_at_splitter_is_holding (self))
    oh_at_splitter_release (self, func, user_data);

  /* A body can have lines of its own. */
  if (self->in_body && byte != '\r')
    return;
  self->in_body = FALSE;

  if ((byte == '\r' || byte == '\n') && !in_ussd_text (self)) {
    /* A body starts after the header's CR LF; a further CR means that it was empty. */
    if (byte == '\r' && self->length == 0)
      self->body_follows = FALSE;
    end_line (self, func, user_data);
    return;
  }
  if (self->body_follows || self->length == OH_AT_MAX_LINE) {
    self->in_body = self->body_follows;
    self->body_follows = FALSE;
    self->skipping = TRUE;
    reset (self);
  }
  /* A UART that wakes up puts noise before its first line. */
  if (self->skipping || (self->length == 0 && !g_ascii_isgraph (byte)))
    return;
  if (byte == '\0' && !self->quoted)
    return;

  self->quoted ^= byte == '"';
  self->text[self->length++] = byte != '\0' ? byte : '@'; /* as in the GSM character set */
  self->text[self->length] = '\0';
}

void
oh_at_splitter_feed (OhAtSplitter *self, const char *data, gsize length, OhAtLineFunc func,
                     gpointer user_data)
{
  for (gsize i = 0; i < length; i++)
    add_byte (self, data[i], func, user_data);
}

gboolean
oh_at_splitter_is_holding (const OhAtSplitter *self)
{
  return in_ussd_text (self) && strpbrk (self->text, "\r\n") != NULL;
}

void
oh_at_splitter_release (OhAtSplitter *self, OhAtLineFunc func, gpointer user_data)
{
  while (oh_at_splitter_is_holding (self)) {
    gsize first = strcspn (self->text, "\r\n");
    g_autofree char *rest = g_strdup (self->text + first);

    self->text[first] = '\0';
    end_line (self, func, user_data);
    oh_at_splitter_feed (self, rest, strlen (rest), func, user_data);
  }
}
