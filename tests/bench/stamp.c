/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Preloaded into the simulator, so that a latency starts when the modem speaks. Starting at the
 * request to the simulator would add the same amount to every daemon, and blur their ratio. */

#include "stamp.h"

#include <sys/syscall.h>

static _Atomic gint64 *stamp;

__attribute__ ((constructor)) static void
set_up (void)
{
  stamp = map_stamp ();
}

ssize_t
write (int fd, const void *buf, size_t n)
{
  if (stamp != NULL && *stamp == 0 && n > 2 && memcmp (buf, "\r\n", 2) == 0)
    *stamp = g_get_monotonic_time ();
  return syscall (SYS_write, fd, buf, n);
}
