/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define OH_TONE_RATE 8000

typedef enum {
  OH_TONE_NONE,
  OH_TONE_RING, /* for want of feedbackd */
  OH_TONE_WAITING,
  OH_TONE_RINGBACK,
  OH_TONE_ENDED,
  OH_TONE_BUSY,
  OH_TONE_CONGESTION,
  OH_TONE_ERROR,
} OhTone;

/* From the "tone" of a DisconnectCause. */
OhTone oh_tone_for_cause (const char *nick);
const char *oh_tone_get_nick (OhTone tone);

/* Whether the tone goes on until it is stopped. The others mark the end of a call. */
gboolean oh_tone_repeats (OhTone tone);
guint oh_tone_get_duration_ms (OhTone tone);

/* One round of the tone: mono, 16 bits in the machine's byte order, at OH_TONE_RATE. */
GBytes *oh_tone_render (OhTone tone);

G_END_DECLS
