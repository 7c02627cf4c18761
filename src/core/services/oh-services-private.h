/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/services/oh-services.h"

G_BEGIN_DECLS

struct _OhServices {
  GObject parent_instance;
  OhServiceDriver *driver;
  OhUssd *ussd;
  OhSimContents *sim;
  OhSsResult *supplements[OH_N_SS];
  OhSsSet known;
  gboolean pin_pending;

  /* Sets of OhService, which oh-services.c extends by the SIM's files. */
  guint offered;
  guint stale;
  guint failed;
  gboolean loading;

  /* As last seen in the modem's status. */
  OhSimState sim_state;
  OhRegistration registration;
  char *network_mcc;
  char *network_mnc;
  gboolean radio_on;
};

void oh_services_emit_changed (OhServices *self);

/* A task for the caller; or NULL, with the error on its way to @callback, if @service is not
 * offered. */
GTask *oh_services_begin (OhServices *self, OhService service, GAsyncReadyCallback callback,
                          gpointer user_data);
/* Whether @driver, which has finished a step of @task, is still ours. If not, fails the task. */
gboolean oh_services_check_driver (GTask *task, GObject *driver);

G_END_DECLS
