/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/services/oh-services.h"

G_BEGIN_DECLS

/* The floating (sv) that Initiate returns once @services has carried out @op. */
GVariant *oh_ofono_build_mmi_reply (OhServices *services, const OhSsOp *op);

G_END_DECLS
