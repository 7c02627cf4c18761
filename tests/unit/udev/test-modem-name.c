/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "plugins/udev/oh-modem-name.h"

#define SOCKET "/sys/devices/platform/soc/xhci-hcd.4.auto/usb2/2-1/2-1.2"
#define SOCKET_RENUMBERED "/sys/devices/platform/soc/xhci-hcd.11.auto/usb3/3-1/3-1.2"
#define OTHER_SOCKET "/sys/devices/platform/soc/xhci-hcd.4.auto/usb2/2-1/2-1.3"

static gboolean
same_name (const char *serial, const char *path, const char *other_serial, const char *other_path)
{
  g_autofree char *name = oh_modem_name_derive ("quectel", serial, path);
  g_autofree char *other = oh_modem_name_derive ("quectel", other_serial, other_path);

  return g_str_equal (name, other);
}

static void
test_survives_renumbered_buses (void)
{
  g_assert_true (same_name (NULL, SOCKET, NULL, SOCKET_RENUMBERED));
  g_assert_false (same_name (NULL, SOCKET, NULL, OTHER_SOCKET));
}

static void
test_follows_a_real_serial_number (void)
{
  g_assert_true (same_name ("7f3a91c4", SOCKET, "7f3a91c4", OTHER_SOCKET));
  g_assert_false (same_name ("7f3a91c4", SOCKET, "90b2e611", SOCKET));
}

static void
test_ignores_a_placeholder_serial_number (void)
{
  static const char *const serials[] = { "", "0", "00000000", "0123456789ABCDEF", "Android" };

  for (gsize i = 0; i < G_N_ELEMENTS (serials); i++)
    g_assert_true (same_name (serials[i], SOCKET, NULL, SOCKET));
}

/* Names end up in people's configuration, so a release must not change them. */
static void
test_is_fixed_and_fits_an_object_path (void)
{
  g_autofree char *name = oh_modem_name_derive ("u-blox", "7f3a91c4", SOCKET);
  g_autofree char *unknown = oh_modem_name_derive (NULL, NULL, SOCKET);

  g_assert_cmpstr (name, ==, "u_blox_b424");
  g_assert_cmpstr (unknown, ==, "modem_e5ee");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/modem-name/survives-renumbered-buses", test_survives_renumbered_buses);
  g_test_add_func ("/modem-name/follows-a-real-serial-number", test_follows_a_real_serial_number);
  g_test_add_func ("/modem-name/ignores-a-placeholder-serial-number",
                   test_ignores_a_placeholder_serial_number);
  g_test_add_func ("/modem-name/is-fixed-and-fits-an-object-path",
                   test_is_fixed_and_fits_an_object_path);
  return g_test_run ();
}
