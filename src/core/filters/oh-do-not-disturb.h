/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "common/oh-config.h"
#include "core/filters/oh-call-filter.h"
#include "core/store/oh-store.h"

G_BEGIN_DECLS

typedef struct {
  gboolean enabled;
  OhAudience allow;
  gboolean repeat_callers;
} OhQuietSettings;

/* The filter that silences everybody but a chosen few, and those who try again. */
#define OH_TYPE_DO_NOT_DISTURB (oh_do_not_disturb_get_type ())
G_DECLARE_FINAL_TYPE (OhDoNotDisturb, oh_do_not_disturb, OH, DO_NOT_DISTURB, GObject)

OhDoNotDisturb *oh_do_not_disturb_new (OhStore *store, OhConfig *config);

OhQuietSettings oh_do_not_disturb_get (OhDoNotDisturb *self);
/* The callback is that of oh_store_set_value_async(). */
void oh_do_not_disturb_set (OhDoNotDisturb *self, const OhQuietSettings *settings,
                            GAsyncReadyCallback callback, gpointer user_data);

G_END_DECLS
