/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <fcntl.h>
#include <glib.h>
#include <sys/mman.h>
#include <unistd.h>

/* Maps the file $OFFHOOK_BENCH_STAMP, which the simulator and the probe share. The probe stores 0
 * in it, and the simulator then stores the monotonic time of its next write to an AT port. */
static inline _Atomic gint64 *
map_stamp (void)
{
  int fd = open (g_getenv ("OFFHOOK_BENCH_STAMP") ?: "", O_RDWR | O_CLOEXEC);
  void *stamp = mmap (NULL, sizeof (gint64), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

  if (stamp == MAP_FAILED)
    g_error ("Cannot map $OFFHOOK_BENCH_STAMP");
  close (fd);
  return stamp;
}
