/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/model/oh-telecom.h"

G_BEGIN_DECLS

/* Enables @telecom only while this user is the one at the phone. If logind knows of no session on
 * any seat, or cannot be asked, every user is. */
#define OH_TYPE_SEAT (oh_seat_get_type ())
G_DECLARE_FINAL_TYPE (OhSeat, oh_seat, OH, SEAT, GObject)

OhSeat *oh_seat_new (GDBusConnection *system, OhTelecom *telecom);

G_END_DECLS
