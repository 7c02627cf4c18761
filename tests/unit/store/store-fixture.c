/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "store-fixture.h"

#include <ftw.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <sqlite3.h>
#include <sys/resource.h>

#include "core/filters/oh-filter-enum-types.h"

static GAsyncResult *arrived, *last;
static char *root;

static int
remove_file (const char *path, const struct stat *info, int type, struct FTW *walk)
{
  return g_remove (path);
}

static void
remove_root (void)
{
  nftw (root, remove_file, 8, FTW_DEPTH | FTW_PHYS);
}

/* G_TEST_OPTION_ISOLATE_DIRS would do, but LeakSanitizer objects to it in GLib 2.74. */
const char *
fixture_get_dir (void)
{
  g_autofree char *dir = NULL;

  if (root == NULL) {
    root = g_dir_make_tmp ("offhook-store-XXXXXX", NULL);
    g_assert_nonnull (root);
    atexit (remove_root);
  }
  dir = g_build_filename (root, g_test_get_path (), NULL);
  return g_intern_string (dir);
}

char *
fixture_get_path (const char *name)
{
  return g_build_filename (fixture_get_dir (), name, NULL);
}

OhStore *
fixture_open_store (void)
{
  return oh_store_new (fixture_get_dir ());
}

void
fixture_run_sql (const char *sql)
{
  g_autofree char *path = fixture_get_path ("offhook.db");
  sqlite3 *db;

  g_mkdir_with_parents (fixture_get_dir (), 0755);
  g_assert_cmpint (sqlite3_open (path, &db), ==, SQLITE_OK);
  g_assert_cmpint (sqlite3_exec (db, sql, NULL, NULL, NULL), ==, SQLITE_OK);
  sqlite3_close (db);
}

void
fixture_set_disk_full (gboolean full)
{
  struct rlimit limit;

  signal (SIGXFSZ, SIG_IGN);
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &limit));
  limit.rlim_cur = full ? 0 : limit.rlim_max;
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &limit));
}

void
fixture_on_result (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_assert_null (arrived);
  arrived = g_object_ref (result);
}

GAsyncResult *
fixture_wait (void)
{
  while (arrived == NULL)
    g_main_context_iteration (NULL, TRUE);

  g_clear_object (&last);
  last = g_steal_pointer (&arrived);
  return last;
}

void
fixture_close_store (OhStore *store)
{
  g_clear_object (&last);
  oh_store_close (store);
  while (g_main_context_iteration (NULL, FALSE))
    continue;
  g_object_unref (store);
}

const char *
fixture_judge (OhFilterPipeline *pipeline, const OhCaller *caller)
{
  static char text[200];
  g_autoptr (OhVerdict) verdict = NULL;

  oh_filter_pipeline_run_async (pipeline, caller, fixture_on_result, NULL);
  verdict = oh_filter_pipeline_run_finish (pipeline, fixture_wait ());
  g_snprintf (text, sizeof text, "%s %s %s",
              oh_enum_to_nick (OH_TYPE_RULE_ACTION, oh_verdict_get_action (verdict)),
              verdict->filter != NULL ? verdict->filter : "",
              verdict->rule != NULL ? verdict->rule : "");
  return g_strchomp (text);
}
