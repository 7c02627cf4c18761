/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "plugins/ofono/oh-ofono-view.h"

G_BEGIN_DECLS

/* The methods of OhOfonoCalls. */
extern const OhOfonoMethod oh_ofono_call_control_methods[];

G_END_DECLS
