/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "common/oh-enums.h"

G_BEGIN_DECLS

/* oFono says whether hiding the number is "enabled", "disabled" or left at the "default". */
const char *oh_ofono_describe_caller_id (OhCallerId caller_id);
gboolean oh_ofono_parse_caller_id (const char *text, OhCallerId *caller_id);

G_END_DECLS
