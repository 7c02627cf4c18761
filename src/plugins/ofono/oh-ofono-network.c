/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "common/oh-enum-types.h"
#include "oh-ofono-dbus.h"
#include "plugins/ofono/oh-ofono-parts.h"

static const char *const technologies[] = {
  [OH_TECHNOLOGY_GSM] = "gsm",   [OH_TECHNOLOGY_EDGE] = "edge", [OH_TECHNOLOGY_UMTS] = "umts",
  [OH_TECHNOLOGY_HSPA] = "hspa", [OH_TECHNOLOGY_LTE] = "lte",   [OH_TECHNOLOGY_NR] = "nr",
};

/* At home, people know their provider rather than the owner of the masts. */
static const char *
choose_name (OhOfonoView *self, const OhServiceStatus *status)
{
  const char *provider = oh_services_get_sim (self->services)->provider;

  if (provider != NULL &&
      oh_line_get_status (self->line)->registration == OH_REGISTRATION_REGISTERED)
    return provider;
  return status->operator_name != NULL ? status->operator_name : "";
}

static void
update (OhOfonoView *self)
{
  static const OhServiceStatus no_network = { .strength = -1, .area_code = -1, .cell_id = -1 };
  const OhModemStatus *modem = oh_line_get_status (self->line);
  gboolean registered = modem->registration == OH_REGISTRATION_REGISTERED ||
                        modem->registration == OH_REGISTRATION_ROAMING;
  const OhServiceStatus *status =
      registered ? oh_services_get_status (self->services) : &no_network;

  oh_ofono_view_set_string (self, "Status",
                            oh_enum_to_nick (OH_TYPE_REGISTRATION, modem->registration));
  oh_ofono_view_set_string (self, "Mode", "auto-only");
  oh_ofono_view_set (self, "LocationAreaCode",
                     status->area_code >= 0 && status->area_code <= G_MAXUINT16
                         ? g_variant_new_uint16 (status->area_code)
                         : NULL);
  oh_ofono_view_set (self, "CellId",
                     status->cell_id >= 0 ? g_variant_new_uint32 (status->cell_id) : NULL);
  oh_ofono_view_set_string (self, "Technology", technologies[status->technology]);
  oh_ofono_view_set_string (self, "MobileCountryCode", registered ? modem->network_mcc : NULL);
  oh_ofono_view_set_string (self, "MobileNetworkCode", status->network_mnc);
  oh_ofono_view_set_string (self, "Name", choose_name (self, status));
  oh_ofono_view_set (self, "Strength",
                     status->strength >= 0 ? g_variant_new_byte (MIN (status->strength, 100))
                                           : NULL);
}

/* Reports of the strength would wake the phone, so it is read when a client asks. */
static gboolean
handle_get_properties (OhOfonoView *self, GDBusMethodInvocation *invocation)
{
  oh_services_load_async (self->services, OH_SERVICE_NETWORK, oh_ofono_view_on_refreshed,
                          oh_ofono_view_hold (self, invocation));
  return TRUE;
}

OH_DEFINE_OFONO_PART (OhOfonoNetwork, oh_ofono_network,
                      OH_OFONO_DBUS_TYPE_NETWORK_REGISTRATION_SKELETON, NULL, update,
                      { "handle-get-properties", G_CALLBACK (handle_get_properties) },
                      { "handle-register", G_CALLBACK (oh_ofono_view_return_not_implemented) },
                      { "handle-get-operators", G_CALLBACK (oh_ofono_view_return_not_implemented) },
                      { "handle-scan", G_CALLBACK (oh_ofono_view_return_not_implemented) })
