/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

#include "ui-bridge/model/oh-ui-call.h"

G_BEGIN_DECLS

typedef enum {
  OH_ROLE_DIALER,
  OH_ROLE_CAR,
  OH_ROLE_OBSERVER,
} OhRole;

/* How the bridge talks to a service. Key files always describe native ones. */
typedef enum {
  OH_PROTOCOL_NATIVE,
  OH_PROTOCOL_GNOME_CALLS,
  OH_PROTOCOL_PLASMA,
  OH_PROTOCOL_NOTIFICATION,
} OhProtocol;

/* An in-call service, from its key file or built in. */
typedef struct {
  char *id;
  char *name;
  char *bus_name;
  char *desktops; /* where it is the natural choice, separated by semicolons */
  OhRole role;
  OhProtocol protocol;
  gboolean rings;
  gboolean plays_tones;
  gboolean routes_audio;
  gboolean notifies_missed;
  gboolean provider_calls;
} OhDescription;

OhDescription *oh_description_parse (const char *id, const char *data, gsize length,
                                     GError **error);
void oh_description_free (OhDescription *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhDescription, oh_description_free)

/* The built-in descriptions, then the key files in the XDG data directories. Reads the disk. */
GPtrArray *oh_description_load_all (void);

gboolean oh_description_equal (const OhDescription *a, const OhDescription *b);
const char *oh_description_get_role_nick (const OhDescription *self);

/* Whether XDG_CURRENT_DESKTOP holds one of its desktops. */
gboolean oh_description_suits_desktop (const OhDescription *self);

/* Whether the service may be given @call. */
gboolean oh_description_accepts (const OhDescription *self, const OhUiCall *call);

G_END_DECLS
