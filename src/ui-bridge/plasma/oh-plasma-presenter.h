/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/services/oh-presenter.h"

G_BEGIN_DECLS

/* Plasma Dialer, unchanged: starts its two programs, and serves them what its modem-daemon would.
 */
#define OH_TYPE_PLASMA_PRESENTER (oh_plasma_presenter_get_type ())
G_DECLARE_FINAL_TYPE (OhPlasmaPresenter, oh_plasma_presenter, OH, PLASMA_PRESENTER, OhPresenter)

/* Takes the org.kde.telephony names. Reads the disk, so call it before the main loop runs. */
void oh_plasma_presenter_start (OhPresenter *presenter);

G_END_DECLS
