/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "plugins/udev/oh-modem-name.h"

/* Much firmware gives every unit the same one. */
static gboolean
is_placeholder (const char *serial)
{
  const char first[] = { serial[0], '\0' };

  return serial[strspn (serial, first)] == '\0' || strstr (serial, "123456789") != NULL ||
         g_str_equal (serial, "Android");
}

/* Buses and platform devices are numbered in the order in which their drivers happen to load. */
static char *
dup_socket (const char *sysfs_path)
{
  g_autoptr (GRegex) counters = g_regex_new (
      "(?<=/usb)[0-9]+(?=/)|(?<=/)[0-9]+(?=-[0-9])|\\.[0-9]+(?=\\.auto)", G_REGEX_RAW, 0, NULL);

  return g_regex_replace_literal (counters, sysfs_path, -1, 0, "", 0, NULL);
}

char *
oh_modem_name_derive (const char *family, const char *serial, const char *sysfs_path)
{
  g_autofree char *identity =
      serial != NULL && !is_placeholder (serial) ? g_strdup (serial) : dup_socket (sysfs_path);
  g_autofree char *hash = g_compute_checksum_for_string (G_CHECKSUM_SHA256, identity, -1);
  g_autofree char *name = g_strdup_printf ("%s_%.4s", family != NULL ? family : "modem", hash);

  return oh_modem_name_make_valid (name);
}

char *
oh_modem_name_make_valid (const char *text)
{
  return g_strcanon (g_strdup (text), G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS, '_');
}
