/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/services/oh-presenter.h"

G_BEGIN_DECLS

/* The built-in UI: a notification for each call. */
#define OH_TYPE_NOTIFICATION_PRESENTER (oh_notification_presenter_get_type ())
G_DECLARE_FINAL_TYPE (OhNotificationPresenter, oh_notification_presenter, OH,
                      NOTIFICATION_PRESENTER, OhPresenter)

G_END_DECLS
