/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>
#include <time.h>

G_BEGIN_DECLS

/* Microseconds since boot. Unlike g_get_monotonic_time(), it goes on during suspend. */
static inline gint64
oh_get_boot_time (void)
{
  struct timespec now;

  clock_gettime (CLOCK_BOOTTIME, &now);
  return now.tv_sec * G_USEC_PER_SEC + now.tv_nsec / 1000;
}

/* For g_timeout_add(). Rounds up, so that the time has passed when the callback runs. */
static inline guint
oh_span_to_ms (GTimeSpan span)
{
  return CLAMP ((span + 999) / 1000, 0, G_MAXINT);
}

G_END_DECLS
