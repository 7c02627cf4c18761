/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/services/oh-supplement.h"

G_BEGIN_DECLS

/* oFono says whether hiding the number is "enabled", "disabled" or left at the "default". */
const char *oh_ofono_describe_caller_id (OhCallerId caller_id);
gboolean oh_ofono_parse_caller_id (const char *text, OhCallerId *caller_id);

/* "enabled" or "disabled". */
const char *oh_ofono_describe_switch (gboolean on);
const char *oh_ofono_describe_provision (OhProvision provision);
/* As in the names of properties, such as "NoReply" in "VoiceNoReply". */
const char *oh_ofono_describe_service (OhSs service);

/* The seconds that @forwarding lets a call ring, or oFono's default. */
guint16 oh_ofono_get_delay (const OhSsResult *forwarding);

/* The value inside the variant of SetProperty, or NULL unless it has @type. */
GVariant *oh_ofono_unbox (GVariant *boxed, const char *type);

G_END_DECLS
