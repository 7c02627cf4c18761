/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "config.h"

#include "plugins/at/oh-at-connect.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <linux/major.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

#include "common/oh-error.h"

#define CONNECT_TIMEOUT_S 10

static gboolean
is_serial_hardware (int fd)
{
  struct stat info;

  return fstat (fd, &info) == 0 && S_ISCHR (info.st_mode) &&
         (major (info.st_rdev) < UNIX98_PTY_SLAVE_MAJOR ||
          major (info.st_rdev) >= UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT);
}

static gboolean
configure_tty (int fd)
{
  struct termios settings;

  if (flock (fd, LOCK_EX | LOCK_NB) < 0 && errno == EWOULDBLOCK) {
    errno = EBUSY;
    return FALSE;
  }
  /* Also keeps commands out of a file that was named by mistake. */
  if (tcgetattr (fd, &settings) < 0)
    return FALSE;

  cfmakeraw (&settings);
  cfsetspeed (&settings, B115200);
  settings.c_iflag &= ~(IXOFF | IXANY);
  settings.c_cflag |= CLOCAL | CREAD;
  /* Some modems hang up when DTR drops, and calls must outlive the daemon. */
  settings.c_cflag &= ~(HUPCL | CSTOPB);
  if (tcsetattr (fd, TCSANOW, &settings) < 0)
    return FALSE;

  /* A pty would stay exclusive after a crash. Where this fails, the lock above has to do. */
  if (is_serial_hardware (fd))
    ioctl (fd, TIOCEXCL);
  /* Reports that nobody read are of calls long gone. */
  tcflush (fd, TCIOFLUSH);
  return TRUE;
}

static void
return_errno (GTask *task, int code)
{
  g_task_return_new_error (task, OH_ERROR, OH_ERROR_NO_LINE,
                           _("Cannot open %s: %s"), (const char *) g_task_get_task_data (task),
                              g_strerror (code));
}

/* In a thread, since a USB serial driver talks to the device inside open(). */
static void
open_tty (GTask *task, gpointer source, gpointer path, GCancellable *cancellable)
{
  int fd = open (path, O_RDWR | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);

  if (fd >= 0 && configure_tty (fd)) {
    g_task_return_int (task, fd);
    return;
  }
  return_errno (task, errno);
  if (fd >= 0)
    close (fd);
}

static void
on_connected (GObject *client, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GSocketConnection) connection =
      g_socket_client_connect_to_host_finish (G_SOCKET_CLIENT (client), result, &error);
  GSocket *socket;
  int fd;

  if (connection == NULL) {
    g_task_return_new_error (task, OH_ERROR, OH_ERROR_NO_LINE,
                             _("Cannot open %s: %s"), (const char *) g_task_get_task_data (task),
                                error->message);
    return;
  }

  socket = g_socket_connection_get_socket (connection);
  g_socket_set_option (socket, IPPROTO_TCP, TCP_NODELAY, 1, NULL);
  fd = fcntl (g_socket_get_fd (socket), F_DUPFD_CLOEXEC, 0);
  if (fd < 0)
    return_errno (task, errno);
  else
    g_task_return_int (task, fd);
}

void
oh_at_connect_async (const char *address, GCancellable *cancellable, GAsyncReadyCallback callback,
                     gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, user_data);
  g_autoptr (GSocketClient) client = NULL;

  /* A descriptor must reach the caller even after cancellation, or nobody would close it. */
  g_task_set_check_cancellable (task, FALSE);
  g_task_set_task_data (task, g_strdup (address), g_free);
  if (*address == '/') {
    g_task_run_in_thread (task, open_tty);
    return;
  }

  client = g_socket_client_new ();
  g_socket_client_set_enable_proxy (client, FALSE);
  g_socket_client_set_timeout (client, CONNECT_TIMEOUT_S);
  g_socket_client_connect_to_host_async (client, address, 0, cancellable, on_connected,
                                         g_steal_pointer (&task));
}

int
oh_at_connect_finish (GAsyncResult *result, GError **error)
{
  return (int) g_task_propagate_int (G_TASK (result), error);
}

static gpointer
close_in_thread (gpointer fd)
{
  close (GPOINTER_TO_INT (fd));
  return NULL;
}

void
oh_at_disconnect (int fd)
{
  GThread *thread = NULL;

  /* The kernel waits up to 30 s in close() for a modem that does not read. The port is given up
   * first, so that it can be opened again meanwhile. */
  if (is_serial_hardware (fd)) {
    tcflush (fd, TCOFLUSH);
    ioctl (fd, TIOCNXCL);
    flock (fd, LOCK_UN);
    thread = g_thread_try_new ("at-close", close_in_thread, GINT_TO_POINTER (fd), NULL);
  }
  if (thread != NULL)
    g_thread_unref (thread);
  else
    close (fd);
}
