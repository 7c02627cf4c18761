/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include <stdio.h>
#include <sys/stat.h>

#include "plugins/udev/oh-port-table.h"

static GString *messages;
static GPtrArray *created; /* paths, each after its parent */

static GLogWriterOutput
keep_message (GLogLevelFlags level, const GLogField *fields, gsize n_fields, gpointer user_data)
{
  g_autofree char *text = g_log_writer_format_fields (level, fields, n_fields, FALSE);

  g_string_append (messages, text);
  return G_LOG_WRITER_HANDLED;
}

/* Each test's files are gone once they are loaded. */
static GKeyFile *
load (void)
{
  GKeyFile *table;

  g_string_truncate (messages, 0);
  table = oh_port_table_load ();
  while (created->len > 0) {
    g_assert_no_errno (remove (created->pdata[created->len - 1]));
    g_ptr_array_remove_index (created, created->len - 1);
  }
  return table;
}

/* Creates the folders on the way. */
static const char *
make_path (const char *base, const char *name)
{
  char *folders[] = { g_strdup (base), g_build_filename (base, "offhook", NULL),
                      g_build_filename (base, "offhook", "quirks.d", NULL) };
  char *path = g_build_filename (folders[2], name, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (folders); i++) {
    if (mkdir (folders[i], 0700) == 0)
      g_ptr_array_add (created, folders[i]);
    else
      g_free (folders[i]);
  }
  g_ptr_array_add (created, path);
  return path;
}

static void
install (const char *base, const char *name, const char *text)
{
  g_assert_true (g_file_set_contents (make_path (base, name), text, -1, NULL));
}

/* One character for each interface from 0: the rank of an AT port, "Q" for QMI, or "-". */
static void
assert_layout (GKeyFile *table, guint16 vendor, guint16 product, const char *expected)
{
  char layout[] = "--------";

  for (guint8 i = 0; layout[i] != '\0'; i++) {
    const OhUsbInterface interface = { vendor, product, i, 0xff, 0, 0 };
    int rank = oh_port_table_get_rank (table, &interface, "At");

    if (rank >= 0)
      layout[i] = '0' + rank;
    if (oh_port_table_get_rank (table, &interface, "Qmi") >= 0)
      layout[i] = 'Q';
  }
  g_assert_cmpstr (layout, ==, expected);
}

static void
test_knows_the_supported_modems (void)
{
  g_autoptr (GKeyFile) table = load ();

  g_assert_cmpstr (messages->str, ==, "");
  assert_layout (table, 0x2c7c, 0x0125, "--01Q---");
  assert_layout (table, 0x2c7c, 0x0121, "--01Q---");
  assert_layout (table, 0x2c7c, 0x0195, "--01Q---");
  assert_layout (table, 0x2020, 0x2060, "-012Q---");
  assert_layout (table, 0x1e0e, 0x9001, "--01-Q--");
  assert_layout (table, 0x1bc7, 0x1201, "--Q-01--");
  assert_layout (table, 0x1e2d, 0x0061, "1-0-----");
  assert_layout (table, 0x1546, 0x1102, "0-1-2---");
  assert_layout (table, 0x1546, 0x110a, "0-1-2---");
  assert_layout (table, 0x2c7c, 0x9999, "--------");
}

static int
huawei_rank (GKeyFile *table, guint8 subclass, guint8 protocol, const char *key)
{
  const OhUsbInterface interface = { 0x12d1, 0x1506, 1, 0xff, subclass, protocol };

  return oh_port_table_get_rank (table, &interface, key);
}

static void
test_knows_huawei_ports_by_class (void)
{
  g_autoptr (GKeyFile) table = load ();

  g_assert_cmpint (huawei_rank (table, 1, 0x02, "At"), ==, 0);
  g_assert_cmpint (huawei_rank (table, 2, 0x02, "At"), ==, 1);
  g_assert_cmpint (huawei_rank (table, 1, 0x09, "Qmi"), ==, 0);
  g_assert_cmpint (huawei_rank (table, 1, 0x39, "Qmi"), ==, 1);
  g_assert_cmpint (huawei_rank (table, 1, 0x03, "At"), ==, -1);
}

static void
test_files_add_and_override_in_order (void)
{
  const char *data = g_get_system_data_dirs ()[0];
  const char *config = g_get_system_config_dirs ()[0];
  g_autoptr (GKeyFile) table = NULL;

  install (data, "ports.quirks", "\xef\xbb\xbf[1111:0001]\r\nAt = 1; 0\r\n[1111:0002]\nAt=1\n");
  install (data, "z.ports.quirks", "[1111:0003]\nAt=1\n");
  install (config, "a.ports.quirks", "[1111:0002]\nAt=2\n[1111:0003]\nAt=2\n");
  install (config, "b.ports.quirks", "[1111:0002]\nAt=3\n[2c7c:0125]\nQmi=\n");
  install (config, "c.ports.quirks~", "[1111:0002]\nAt=4\n");
  install (config, "at.quirks", "[1111:0002]\nAt=5\n");
  table = load ();

  g_assert_cmpstr (messages->str, ==, "");
  assert_layout (table, 0x1111, 1, "10------");
  assert_layout (table, 0x1111, 2, "---0----");
  assert_layout (table, 0x1111, 3, "--0-----");
  assert_layout (table, 0x2c7c, 0x0125, "--01----");
}

static void
test_mistakes_are_named_and_skipped (void)
{
  static const char *const expected[] = {
    "a.ports.quirks",    "b.ports.quirks",     "c.ports.quirks",
    "At in [2c7c:0125]", "Qmy in [2c7c:0125]", "At in [2C7C:0121]",
  };
  const char *config = g_get_system_config_dirs ()[0];
  g_autoptr (GKeyFile) table = NULL;

  install (config, "a.ports.quirks", "At=1\n");
  install (config, "b.ports.quirks", "[2c7c:0125]\nFamily=\xff\n");
  g_assert_no_errno (mkfifo (make_path (config, "c.ports.quirks"), 0600));
  install (config, "d.ports.quirks", "[2c7c:0125]\nAt=2,3\nQmy=1\nQmi=5\n[2C7C:0121]\nAt=0\n");
  table = load ();

  for (gsize i = 0; i < G_N_ELEMENTS (expected); i++)
    g_assert_nonnull (strstr (messages->str, expected[i]));
  assert_layout (table, 0x2c7c, 0x0125, "--01-Q--");
  assert_layout (table, 0x2c7c, 0x0121, "--01Q---");
}

int
main (int argc, char **argv)
{
  g_autofree char *root = g_dir_make_tmp ("offhook-XXXXXX", NULL);
  g_autofree char *data = g_build_filename (root, "data", NULL);
  g_autofree char *config = g_build_filename (root, "config", NULL);
  int status;

  /* Not G_TEST_OPTION_ISOLATE_DIRS, which leaks in GLib 2.74. */
  g_setenv ("XDG_DATA_DIRS", data, TRUE);
  g_setenv ("XDG_CONFIG_DIRS", config, TRUE);
  g_setenv ("XDG_CONFIG_HOME", root, TRUE);
  g_test_init (&argc, &argv, NULL);
  created = g_ptr_array_new_with_free_func (g_free);
  messages = g_string_new (NULL);
  g_log_set_writer_func (keep_message, NULL, NULL);

  g_test_add_func ("/port-table/knows-the-supported-modems", test_knows_the_supported_modems);
  g_test_add_func ("/port-table/knows-huawei-ports-by-class", test_knows_huawei_ports_by_class);
  g_test_add_func ("/port-table/files-add-and-override-in-order",
                   test_files_add_and_override_in_order);
  g_test_add_func ("/port-table/mistakes-are-named-and-skipped",
                   test_mistakes_are_named_and_skipped);
  status = g_test_run ();
  remove (root);
  return status;
}
