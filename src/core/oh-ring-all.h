/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* The time after an emergency call in which every caller rings. It is measured on CLOCK_BOOTTIME,
 * so that neither suspend nor setting the clock affects it. */

/* A text that holds @deadline, for oh_ring_all_restore() in a later run. */
char *oh_ring_all_save (gint64 deadline, gint64 now, const char *boot_id);

/* Returns the deadline on this boot's clock, or 0 if it has passed or @saved is NULL or damaged.
 * After a reboot nothing tells for sure how long the phone was off, so that time does not count. */
gint64 oh_ring_all_restore (const char *saved, gint64 now, const char *boot_id);

G_END_DECLS
