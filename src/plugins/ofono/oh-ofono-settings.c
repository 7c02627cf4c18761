/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "oh-ofono-dbus.h"
#include "plugins/ofono/oh-ofono-parts.h"

static const char *
describe_restriction (OhProvision provision)
{
  switch (provision) {
  case OH_PROVISION_YES:
    return "permanent";
  case OH_PROVISION_HIDDEN_BY_DEFAULT:
    return "on";
  case OH_PROVISION_SHOWN_BY_DEFAULT:
    return "off";
  default:
    return oh_ofono_describe_provision (provision);
  }
}

static void
update (OhOfonoView *self)
{
  const OhSsResult *waiting = oh_services_get_supplement (self->services, OH_SS_WAITING);
  const OhSsResult *clir = oh_services_get_supplement (self->services, OH_SS_CLIR);

  oh_ofono_view_set_string (self, "VoiceCallWaiting",
                            oh_ofono_describe_switch (waiting->active & OH_SS_CLASS_VOICE));
  for (OhSs service = OH_SS_CLIP; service <= OH_SS_COLR; service++) {
    const OhSsResult *result = oh_services_get_supplement (self->services, service);

    oh_ofono_view_set_string (self, oh_ofono_describe_service (service),
                              oh_ofono_describe_provision (result->provision));
  }
  oh_ofono_view_set_string (self, "CallingLineRestriction", describe_restriction (clir->provision));
  oh_ofono_view_set_string (self, "HideCallerId", oh_ofono_describe_caller_id (clir->caller_id));
}

static gboolean
handle_get_properties (OhOfonoView *self, GDBusMethodInvocation *invocation)
{
  return oh_ofono_view_query (self, invocation, oh_ss_range (OH_SS_WAITING, OH_SS_COLR),
                              OH_SS_BIT (OH_SS_WAITING));
}

static gboolean
handle_set_property (OhOfonoView *self, GDBusMethodInvocation *invocation, const char *name,
                     GVariant *boxed)
{
  g_autoptr (GVariant) value = oh_ofono_unbox (boxed, "s");
  const char *text = value != NULL ? g_variant_get_string (value, NULL) : NULL;
  OhSsOp op = { .action = OH_SS_ACTIVATE };

  if (text != NULL && g_str_equal (name, "HideCallerId")) {
    op.service = OH_SS_CLIR;
    if (!oh_ofono_parse_caller_id (text, &op.caller_id))
      return oh_ofono_fail (invocation, OH_OFONO_INVALID_FORMAT);
  } else if (text != NULL && g_str_equal (name, "VoiceCallWaiting")) {
    op.service = OH_SS_WAITING;
    op.classes = OH_SS_CLASS_VOICE;
    if (g_str_equal (text, "disabled"))
      op.action = OH_SS_DEACTIVATE;
    else if (!g_str_equal (text, "enabled"))
      return oh_ofono_fail (invocation, OH_OFONO_INVALID_FORMAT);
  } else {
    return oh_ofono_fail (invocation, OH_OFONO_INVALID_ARGUMENTS);
  }
  return oh_ofono_view_supplement (self, invocation, &op);
}

OH_DEFINE_OFONO_PART (OhOfonoSettings, oh_ofono_settings, OH_OFONO_DBUS_TYPE_CALL_SETTINGS_SKELETON,
                      NULL, update, { "handle-get-properties", G_CALLBACK (handle_get_properties) },
                      { "handle-set-property", G_CALLBACK (handle_set_property) })
