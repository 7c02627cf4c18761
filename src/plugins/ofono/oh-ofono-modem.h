/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "plugins/ofono/oh-ofono-view.h"

G_BEGIN_DECLS

/* org.ofono.Modem. It owns the other interfaces at its path. */
#define OH_TYPE_OFONO_MODEM (oh_ofono_modem_get_type ())
G_DECLARE_FINAL_TYPE (OhOfonoModem, oh_ofono_modem, OH, OFONO_MODEM, OhOfonoView)

/* Does oh_ofono_calls_sync(), if the modem shows its calls. */
void oh_ofono_modem_sync_calls (OhOfonoModem *self);

G_END_DECLS
