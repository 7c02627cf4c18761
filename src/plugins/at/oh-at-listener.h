/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-modem-spec.h"

G_BEGIN_DECLS

/* For a modem that another driver serves: listens on the "at" ports of its spec, writes nothing,
 * and emits "ring" () when one tells of a call that comes or goes. A port that cannot be opened, or
 * that closes, is left out. The last unref closes them all. */
#define OH_TYPE_AT_LISTENER (oh_at_listener_get_type ())
G_DECLARE_FINAL_TYPE (OhAtListener, oh_at_listener, OH, AT_LISTENER, GObject)

OhAtListener *oh_at_listener_new (const OhModemSpec *spec);

G_END_DECLS
