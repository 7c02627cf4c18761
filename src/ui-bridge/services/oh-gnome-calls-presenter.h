/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/services/oh-presenter.h"

G_BEGIN_DECLS

/* Starts GNOME Calls, which then reads the calls from org.ofono by itself. */
#define OH_TYPE_GNOME_CALLS_PRESENTER (oh_gnome_calls_presenter_get_type ())
G_DECLARE_FINAL_TYPE (OhGnomeCallsPresenter, oh_gnome_calls_presenter, OH, GNOME_CALLS_PRESENTER,
                      OhPresenter)

G_END_DECLS
