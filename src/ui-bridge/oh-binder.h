/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/oh-registry.h"
#include "ui-bridge/phone/oh-sound.h"

G_BEGIN_DECLS

/* Decides which service shows which call, and what is left for the bridge's own sound to do. */
#define OH_TYPE_BINDER (oh_binder_get_type ())
G_DECLARE_FINAL_TYPE (OhBinder, oh_binder, OH, BINDER, GObject)

OhBinder *oh_binder_new (const OhBridge *bridge, OhRegistry *registry, OhSound *sound);

gboolean oh_binder_get_car_mode (OhBinder *self);
void oh_binder_set_car_mode (OhBinder *self, gboolean enabled);

G_END_DECLS
