/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/services/oh-presenter.h"

G_BEGIN_DECLS

/* Talks to a service that implements org.offhook.InCallService1. */
#define OH_TYPE_NATIVE_PRESENTER (oh_native_presenter_get_type ())
G_DECLARE_FINAL_TYPE (OhNativePresenter, oh_native_presenter, OH, NATIVE_PRESENTER, OhPresenter)

/* Whether the service is bound, and has not refused. */
gboolean oh_native_presenter_may_control (OhNativePresenter *self);

G_END_DECLS
