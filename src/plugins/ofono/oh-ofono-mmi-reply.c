/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "plugins/ofono/oh-ofono-mmi-reply.h"

#include "plugins/ofono/oh-ofono-args.h"

/* What oFono lists when the code names no class. */
#define BARRING_CLASSES (OH_SS_CLASS_VOICE | OH_SS_CLASS_DATA | OH_SS_CLASS_FAX)
#define OTHER_CLASSES                                                                              \
  (OH_SS_CLASS_VOICE | OH_SS_CLASS_FAX | OH_SS_CLASS_SMS | OH_SS_CLASS_DATA_SYNC |                 \
   OH_SS_CLASS_DATA_ASYNC)

static const char *const class_names[OH_SS_N_CLASSES] = {
  "Voice", "Data", "Fax", "Sms", "DataSync", "DataAsync", "DataPad", "DataPacket",
};

static const char *const action_names[] = {
  [OH_SS_DEACTIVATE] = "deactivation", [OH_SS_ACTIVATE] = "activation",
  [OH_SS_QUERY] = "interrogation",     [OH_SS_REGISTER] = "registration",
  [OH_SS_ERASE] = "erasure",
};

static void
add_setting (GVariantDict *settings, OhSs service, const OhSsResult *result, guint position)
{
  g_autofree char *name =
      g_strconcat (class_names[position], oh_ofono_describe_service (service), NULL);
  const char *number = result->numbers[position];

  if (oh_ss_is_forwarding (service))
    g_variant_dict_insert (settings, name, "s", number != NULL ? number : "");
  else
    g_variant_dict_insert (settings, name, "s",
                           oh_ofono_describe_switch (result->active & (1U << position)));

  if (service == OH_SS_FORWARD_NO_REPLY) {
    g_autofree char *delay_name = g_strconcat (name, "Timeout", NULL);

    g_variant_dict_insert (settings, delay_name, "q",
                           oh_ofono_get_delay (number != NULL ? result : &(OhSsResult){ 0 }));
  }
}

static GVariant *
build_settings (OhServices *services, const OhSsOp *op)
{
  guint classes = oh_ss_is_barring (op->service) ? BARRING_CLASSES : OTHER_CLASSES;
  GVariantDict settings = G_VARIANT_DICT_INIT (NULL);

  if (op->classes != 0)
    classes = op->classes;

  for (OhSs service = 0; service < OH_N_SS; service++) {
    for (guint position = 0; position < OH_SS_N_CLASSES; position++) {
      if ((oh_ss_expand (op->service) & OH_SS_BIT (service)) && (classes & (1U << position)))
        add_setting (&settings, service, oh_services_get_supplement (services, service), position);
    }
  }
  return g_variant_dict_end (&settings);
}

static const char *
describe_identity (OhSs service, const OhSsResult *result)
{
  if (service == OH_SS_CLIR && result->provision != OH_PROVISION_UNKNOWN)
    return oh_ofono_describe_switch (oh_ss_result_is_in_effect (result));
  return oh_ofono_describe_provision (result->provision);
}

GVariant *
oh_ofono_build_mmi_reply (OhServices *services, const OhSsOp *op)
{
  const char *action = action_names[op->action];
  const char *name = oh_ofono_describe_service (op->service);

  if (op->service == OH_SS_WAITING)
    return g_variant_new ("(sv)", name,
                          g_variant_new ("(s@a{sv})", action, build_settings (services, op)));

  if (oh_ss_is_forwarding (op->service) || oh_ss_is_barring (op->service))
    return g_variant_new (
        "(sv)", oh_ss_is_barring (op->service) ? "CallBarring" : "CallForwarding",
        g_variant_new ("(ss@a{sv})", action, name, build_settings (services, op)));

  return g_variant_new (
      "(sv)", name,
      g_variant_new (
          "(ss)", action,
          describe_identity (op->service, oh_services_get_supplement (services, op->service))));
}
