/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/services/oh-service-driver.h"

G_BEGIN_DECLS

/* The service codes of 3GPP TS 22.030. */
typedef enum {
  OH_MMI_OTHER, /* USSD, a number to dial, or neither */
  OH_MMI_MALFORMED,
  OH_MMI_SUPPLEMENT,
  OH_MMI_PIN,
  OH_MMI_SERIAL, /* *#06# */
} OhMmiKind;

typedef struct {
  OhMmiKind kind;
  OhSsOp supplement;
  OhPinOp pin;

  /*< private >*/
  GStrv fields;
} OhMmi;

/* Takes any bytes. */
OhMmi *oh_mmi_parse (const char *text, gsize length);
void oh_mmi_free (OhMmi *mmi);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhMmi, oh_mmi_free)

/* Whether what a person has dialed is a service code or USSD, rather than a call. */
gboolean oh_mmi_is_code (const char *text);
/* The standard's wider rule, by which most strings of one or two characters are USSD as well. */
gboolean oh_mmi_is_ussd (const char *text, gboolean in_call);

/* Whether @text is 1 to @max_length of 0-9, "*" and "#", after an optional "+". */
gboolean oh_mmi_is_number (const char *text, gsize max_length);
gboolean oh_mmi_is_pin (const char *text);
gboolean oh_mmi_is_puk (const char *text);
gboolean oh_mmi_is_password (const char *text);

/* The longest number that a SIM or a supplementary service can hold. */
#define OH_MAX_STORED_NUMBER 20
/* The longest that a call can ring before it is forwarded, in seconds. */
#define OH_MAX_FORWARDING_DELAY 30

G_END_DECLS
