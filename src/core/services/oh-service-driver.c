/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/services/oh-service-driver.h"

#include "common/oh-object.h"

G_DEFINE_INTERFACE (OhServiceDriver, oh_service_driver, OH_TYPE_DRIVER)

enum {
  USSD,
  NOTICE,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

static void
status_free (gpointer data)
{
  OhServiceStatus *status = data;

  g_free (status->imsi);
  g_free (status->operator_name);
  g_free (status->network_mnc);
  g_free (status);
}

OhServiceStatus *
oh_service_driver_get_status (OhServiceDriver *self)
{
  static const OhServiceStatus unknown = {
    .retries = { -1, -1, -1, -1, -1 },
    .strength = -1,
    .area_code = -1,
    .cell_id = -1,
    .volume = -1,
  };
  OhServiceStatus *status = g_object_get_data (G_OBJECT (self), "oh-service-status");

  if (status == NULL) {
    status = g_memdup2 (&unknown, sizeof unknown);
    g_object_set_data_full (G_OBJECT (self), "oh-service-status", status, status_free);
  }
  return status;
}

void
oh_service_driver_report_ussd (OhServiceDriver *self, OhUssdStatus status, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text != NULL ? text : "", -1);

  g_signal_emit (self, signals[USSD], 0, status, valid);
}

void
oh_service_driver_report_notice (OhServiceDriver *self, OhNotice notice, guint index)
{
  g_signal_emit (self, signals[NOTICE], 0, notice, index);
}

static void
oh_service_driver_default_init (OhServiceDriverInterface *iface)
{
  signals[USSD] = oh_signal_new (iface, "ussd", 2, G_TYPE_INT, G_TYPE_STRING);
  signals[NOTICE] = oh_signal_new (iface, "notice", 2, G_TYPE_INT, G_TYPE_UINT);
}
