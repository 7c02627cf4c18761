/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/services/oh-mmi.h"
#include "oh-ofono-dbus.h"
#include "plugins/ofono/oh-ofono-parts.h"

static const struct {
  const char *name;
  OhSs group;
} properties[] = {
  { "VoiceOutgoing", OH_SS_BAR_ALL_OUTGOING },
  { "VoiceIncoming", OH_SS_BAR_ALL_INCOMING },
};

static const char *const values[] = {
  [OH_SS_BAR_OUTGOING] = "all",
  [OH_SS_BAR_INTERNATIONAL] = "international",
  [OH_SS_BAR_INTERNATIONAL_NOT_HOME] = "internationalnothome",
  [OH_SS_BAR_INCOMING] = "always",
  [OH_SS_BAR_INCOMING_ROAMING] = "whenroaming",
};

static const char *
describe_group (OhOfonoView *self, OhSs group)
{
  for (OhSs service = 0; service < G_N_ELEMENTS (values); service++) {
    if ((oh_ss_expand (group) & OH_SS_BIT (service)) &&
        (oh_services_get_supplement (self->services, service)->active & OH_SS_CLASS_VOICE))
      return values[service];
  }
  return "disabled";
}

static void
update (OhOfonoView *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (properties); i++)
    oh_ofono_view_set_string (self, properties[i].name, describe_group (self, properties[i].group));
}

static gboolean
handle_get_properties (OhOfonoView *self, GDBusMethodInvocation *invocation)
{
  OhSsSet all = oh_ss_expand (OH_SS_BAR_ALL);

  return oh_ofono_view_query (self, invocation, all, all);
}

static gboolean
send_op (OhOfonoView *self, GDBusMethodInvocation *invocation, const OhSsOp *op)
{
  if (!oh_mmi_is_password (op->password) ||
      (op->new_password != NULL && !oh_mmi_is_password (op->new_password)))
    return oh_ofono_fail (invocation, OH_OFONO_INVALID_FORMAT);
  return oh_ofono_view_supplement (self, invocation, op);
}

static gboolean
parse_value (OhSs group, const char *text, OhSsOp *op)
{
  for (OhSs service = 0; service < G_N_ELEMENTS (values); service++) {
    if ((oh_ss_expand (group) & OH_SS_BIT (service)) && g_strcmp0 (text, values[service]) == 0) {
      op->service = service;
      op->action = OH_SS_ACTIVATE;
      return TRUE;
    }
  }
  op->service = group;
  op->action = OH_SS_DEACTIVATE;
  return g_str_equal (text, "disabled");
}

static gboolean
handle_set_property (OhOfonoView *self, GDBusMethodInvocation *invocation, const char *name,
                     GVariant *boxed, const char *password)
{
  g_autoptr (GVariant) value = oh_ofono_unbox (boxed, "s");
  OhSsOp op = { .classes = OH_SS_CLASS_VOICE, .password = password };

  for (gsize i = 0; i < G_N_ELEMENTS (properties) && value != NULL; i++) {
    if (g_str_equal (name, properties[i].name) &&
        parse_value (properties[i].group, g_variant_get_string (value, NULL), &op))
      return send_op (self, invocation, &op);
  }
  return oh_ofono_fail (invocation, OH_OFONO_INVALID_ARGUMENTS);
}

static gboolean
disable (OhOfonoView *self, GDBusMethodInvocation *invocation, OhSs group, const char *password)
{
  return send_op (self, invocation,
                  &(OhSsOp){ .service = group, .action = OH_SS_DEACTIVATE, .password = password });
}

static gboolean
handle_disable_all (OhOfonoView *self, GDBusMethodInvocation *invocation, const char *password)
{
  return disable (self, invocation, OH_SS_BAR_ALL, password);
}

static gboolean
handle_disable_incoming (OhOfonoView *self, GDBusMethodInvocation *invocation, const char *password)
{
  return disable (self, invocation, OH_SS_BAR_ALL_INCOMING, password);
}

static gboolean
handle_disable_outgoing (OhOfonoView *self, GDBusMethodInvocation *invocation, const char *password)
{
  return disable (self, invocation, OH_SS_BAR_ALL_OUTGOING, password);
}

static gboolean
handle_change_password (OhOfonoView *self, GDBusMethodInvocation *invocation, const char *password,
                        const char *new_password)
{
  OhSsOp op = {
    .service = OH_SS_BAR_ALL,
    .action = OH_SS_CHANGE_PASSWORD,
    .password = password,
    .new_password = new_password,
  };

  return send_op (self, invocation, &op);
}

OH_DEFINE_OFONO_PART (OhOfonoBarring, oh_ofono_barring, OH_OFONO_DBUS_TYPE_CALL_BARRING_SKELETON,
                      NULL, update, { "handle-get-properties", G_CALLBACK (handle_get_properties) },
                      { "handle-set-property", G_CALLBACK (handle_set_property) },
                      { "handle-disable-all", G_CALLBACK (handle_disable_all) },
                      { "handle-disable-all-incoming", G_CALLBACK (handle_disable_incoming) },
                      { "handle-disable-all-outgoing", G_CALLBACK (handle_disable_outgoing) },
                      { "handle-change-password", G_CALLBACK (handle_change_password) })
