/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/store/oh-store.h"

G_BEGIN_DECLS

/* Keeps the time after an emergency call in which every caller rings.
 *
 * Signals:
 *   changed ()  it has begun, been extended or ended
 */
#define OH_TYPE_EMERGENCY_PERIOD (oh_emergency_period_get_type ())
G_DECLARE_FINAL_TYPE (OhEmergencyPeriod, oh_emergency_period, OH, EMERGENCY_PERIOD, GObject)

OhEmergencyPeriod *oh_emergency_period_new (OhStore *store, GTimeSpan length);

void oh_emergency_period_begin (OhEmergencyPeriod *self);
/* Finish with oh_store_set_value_finish(). */
void oh_emergency_period_end_async (OhEmergencyPeriod *self, GAsyncReadyCallback callback,
                                    gpointer user_data);
/* 0 outside the period. */
GTimeSpan oh_emergency_period_get_remaining (OhEmergencyPeriod *self);

G_END_DECLS
