/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/filters/oh-filter-pipeline.h"
#include "core/store/oh-store.h"

/* The running test's own directory, which need not exist yet, and a store in it. */
const char *fixture_get_dir (void);
OhStore *fixture_open_store (void);
char *fixture_get_path (const char *name);
/* Runs @sql on the file as another program would. */
void fixture_run_sql (const char *sql);
/* While full, no file of this process can be written to. */
void fixture_set_disk_full (gboolean full);

/* Pass fixture_on_result and NULL to one asynchronous call, then wait. The result lasts until the
 * next wait. */
void fixture_on_result (GObject *source, GAsyncResult *result, gpointer user_data);
GAsyncResult *fixture_wait (void);
/* Lets go of the last result, closes @store and runs the callbacks that are left. */
void fixture_close_store (OhStore *store);

/* Returns "ACTION FILTER RULE", as far as the verdict has them. Valid until the next call. */
const char *fixture_judge (OhFilterPipeline *pipeline, const OhCaller *caller);
