/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Stands in for libFuzzer: runs a target once on each file of a folder. */

#include "fuzz.h"

/* Pairs of hexadecimal digits, with white space and comments from "#" to the end of the line. */
static gsize
decode_hex (char *text)
{
  gsize length = 0;

  for (const char *p = text; *p != '\0'; p++) {
    if (*p == '#') {
      p += strcspn (p, "\n") - 1;
    } else if (!g_ascii_isspace (*p)) {
      g_assert_true (g_ascii_isxdigit (p[0]) && g_ascii_isxdigit (p[1]));
      text[length++] = g_ascii_xdigit_value (p[0]) << 4 | g_ascii_xdigit_value (p[1]);
      p++;
    }
  }
  return length;
}

static void
replay (const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *contents = NULL;
  g_autofree guint8 *data = NULL;
  gsize length;

  g_file_get_contents (path, &contents, &length, &error);
  g_assert_no_error (error);
  if (g_str_has_suffix (path, ".hex"))
    length = decode_hex (contents);
  data = g_memdup2 (contents, length);
  LLVMFuzzerTestOneInput (length > 0 ? data : (const guint8 *) "", length);
}

int
main (int argc, char **argv)
{
  g_autoptr (GDir) dir = argc == 2 ? g_dir_open (argv[1], 0, NULL) : NULL;
  const char *name;
  guint count = 0;

  if (dir == NULL) {
    g_printerr ("Usage: %s FOLDER\n", argv[0]);
    return 2;
  }

  LLVMFuzzerInitialize (&argc, &argv);
  for (; (name = g_dir_read_name (dir)) != NULL; count++) {
    g_autofree char *path = g_build_filename (argv[1], name, NULL);

    g_printerr ("%s\n", name);
    replay (path);
  }
  g_assert_cmpuint (count, >, 0);
  return 0;
}
