/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "config.h"

#include "ui-bridge/phone/oh-tone.h"

#include <math.h>

#define SAMPLES_PER_MS (OH_TONE_RATE / 1000)
#define FADE_SAMPLES 40 /* against clicks */

typedef struct {
  guint16 hertz; /* 0 for silence */
  guint16 ms;
} Note;

/* The supervisory tones follow 3GPP TS 22.001, annex F. */
static const struct {
  const char *nick;
  double volume;
  Note notes[7];
} tones[] = {
  [OH_TONE_NONE] = { "none", 0, { { 0, 0 } } },
  [OH_TONE_RING] = { "ring",
                     0.7,
                     { { 880, 250 }, { 1100, 250 }, { 880, 250 }, { 1100, 250 }, { 0, 2000 } } },
  [OH_TONE_WAITING] = { "waiting", 0.2, { { 425, 200 }, { 0, 600 }, { 425, 200 }, { 0, 3000 } } },
  [OH_TONE_RINGBACK] = { "ringback", 0.3, { { 425, 1000 }, { 0, 4000 } } },
  [OH_TONE_ENDED] = { "ended", 0.2, { { 425, 150 }, { 0, 100 }, { 425, 150 }, { 0, 100 } } },
  [OH_TONE_BUSY] = { "busy",
                     0.3,
                     { { 425, 500 },
                       { 0, 500 },
                       { 425, 500 },
                       { 0, 500 },
                       { 425, 500 },
                       { 0, 100 } } },
  [OH_TONE_CONGESTION] = { "congestion",
                           0.3,
                           { { 425, 200 },
                             { 0, 200 },
                             { 425, 200 },
                             { 0, 200 },
                             { 425, 200 },
                             { 0, 100 } } },
  [OH_TONE_ERROR] = { "error", 0.2, { { 950, 330 }, { 1400, 330 }, { 1800, 330 }, { 0, 100 } } },
};

OhTone
oh_tone_for_cause (const char *nick)
{
  for (OhTone tone = OH_TONE_ENDED; tone <= OH_TONE_ERROR; tone++) {
    if (g_str_equal (tones[tone].nick, nick))
      return tone;
  }
  return OH_TONE_NONE;
}

const char *
oh_tone_get_nick (OhTone tone)
{
  return tones[tone].nick;
}

gboolean
oh_tone_repeats (OhTone tone)
{
  return tone == OH_TONE_RING || tone == OH_TONE_WAITING || tone == OH_TONE_RINGBACK;
}

guint
oh_tone_get_duration_ms (OhTone tone)
{
  guint ms = 0;

  for (const Note *note = tones[tone].notes; note->ms > 0; note++)
    ms += note->ms;
  return ms;
}

GBytes *
oh_tone_render (OhTone tone)
{
  gsize size = sizeof (gint16) * oh_tone_get_duration_ms (tone) * SAMPLES_PER_MS;
  gint16 *samples = g_malloc0 (size);
  gint16 *start = samples;

  for (const Note *note = tones[tone].notes; note->ms > 0; note++) {
    guint length = note->ms * SAMPLES_PER_MS;

    for (guint i = 0; note->hertz > 0 && i < length; i++) {
      double fade = MIN (1.0, (double) MIN (i, length - i) / FADE_SAMPLES);

      start[i] =
          G_MAXINT16 * tones[tone].volume * fade * sin (2 * G_PI * note->hertz * i / OH_TONE_RATE);
    }
    start += length;
  }
  return g_bytes_new_take (samples, size);
}
