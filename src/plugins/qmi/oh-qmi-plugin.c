/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "plugins/qmi/oh-qmi-plugin.h"

#include "plugins/qmi/oh-qmi-driver.h"

/* An extension point takes each type only once, so the second protocol needs one of its own. */
typedef OhQmiDriver OhQmiProxyDriver;
typedef OhQmiDriverClass OhQmiProxyDriverClass;

GType oh_qmi_proxy_driver_get_type (void);
G_DEFINE_FINAL_TYPE (OhQmiProxyDriver, oh_qmi_proxy_driver, OH_TYPE_QMI_DRIVER)

static void
oh_qmi_proxy_driver_class_init (OhQmiProxyDriverClass *klass)
{
}

static void
oh_qmi_proxy_driver_init (OhQmiProxyDriver *self)
{
}

void
oh_qmi_plugin_register (void)
{
  g_io_extension_point_implement (OH_DRIVER_EXTENSION_POINT, OH_TYPE_QMI_DRIVER, "qmi", 0);
  g_io_extension_point_implement (OH_DRIVER_EXTENSION_POINT, oh_qmi_proxy_driver_get_type (),
                                  "qmi-proxy", 0);
}
