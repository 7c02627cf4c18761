/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include <string.h>

#include "core/services/oh-mmi.h"
#include "oh-ofono-dbus.h"
#include "plugins/ofono/oh-ofono-parts.h"

#define MCC_LENGTH 3

static const char *const code_names[] = {
  [OH_SIM_CODE_NONE] = "none", [OH_SIM_CODE_PIN] = "pin",   [OH_SIM_CODE_PUK] = "puk",
  [OH_SIM_CODE_PIN2] = "pin2", [OH_SIM_CODE_PUK2] = "puk2", [OH_SIM_CODE_NETWORK] = "network",
};

static OhSimCode
parse_code (const char *name)
{
  for (OhSimCode code = 0; code < G_N_ELEMENTS (code_names); code++) {
    if (g_str_equal (name, code_names[code]))
      return code;
  }
  return OH_SIM_CODE_NONE;
}

static GVariant *
build_retries (const OhServiceStatus *status)
{
  GVariantBuilder retries = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a{sy}"));

  for (OhSimCode code = OH_SIM_CODE_PIN; code < G_N_ELEMENTS (status->retries); code++) {
    if (status->retries[code] >= 0)
      g_variant_builder_add (&retries, "{sy}", code_names[code],
                             MIN (status->retries[code], G_MAXUINT8));
  }
  return g_variant_builder_end (&retries);
}

static void
update_identity (OhOfonoView *self, const char *imsi)
{
  const OhSimContents *sim = oh_services_get_sim (self->services);
  gboolean has_codes =
      imsi != NULL && sim->mnc_length != 0 && strlen (imsi) > MCC_LENGTH + sim->mnc_length;
  g_autofree char *mcc = has_codes ? g_strndup (imsi, MCC_LENGTH) : NULL;
  g_autofree char *mnc = has_codes ? g_strndup (imsi + MCC_LENGTH, sim->mnc_length) : NULL;

  oh_ofono_view_set_string (self, "CardIdentifier", sim->iccid);
  oh_ofono_view_set_string (self, "SubscriberIdentity", imsi);
  oh_ofono_view_set_string (self, "MobileCountryCode", mcc);
  oh_ofono_view_set_string (self, "MobileNetworkCode", mnc);
  oh_ofono_view_set_string (self, "ServiceProviderName", sim->provider);
}

static void
update (OhOfonoView *self)
{
  const OhServiceStatus *status = oh_services_get_status (self->services);
  OhSimState state = oh_line_get_status (self->line)->sim;
  gboolean present = state == OH_SIM_STATE_LOCKED || state == OH_SIM_STATE_READY;
  gboolean locked = status->pin_enabled || status->required == OH_SIM_CODE_PIN ||
                    status->required == OH_SIM_CODE_PUK;
  g_auto (GStrv) numbers = oh_sim_numbers_dup (&oh_services_get_sim (self->services)->own);

  oh_ofono_view_set_boolean (self, "Present", present);
  update_identity (self, state == OH_SIM_STATE_READY ? status->imsi : NULL);
  oh_ofono_view_set (self, "SubscriberNumbers",
                     present ? g_variant_new_strv ((const char *const *) numbers, -1) : NULL);
  oh_ofono_view_set (self, "LockedPins",
                     present ? g_variant_new_strv (&code_names[OH_SIM_CODE_PIN], locked) : NULL);
  oh_ofono_view_set_string (self, "PinRequired", present ? code_names[status->required] : NULL);
  oh_ofono_view_set (self, "Retries", present ? build_retries (status) : NULL);
}

static gboolean
handle_set_property (OhOfonoView *self, GDBusMethodInvocation *invocation, const char *name,
                     GVariant *boxed)
{
  g_autoptr (GVariant) value = oh_ofono_unbox (boxed, "as");
  const OhSimNumbers *own = &oh_services_get_sim (self->services)->own;
  g_autofree const char **numbers = NULL;

  if (value == NULL || !g_str_equal (name, "SubscriberNumbers"))
    return oh_ofono_fail (invocation, OH_OFONO_INVALID_ARGUMENTS);

  numbers = g_variant_get_strv (value, NULL);
  for (gsize i = 0; numbers[i] != NULL; i++) {
    if (i >= own->records->len || !oh_mmi_is_number (numbers[i], OH_MAX_STORED_NUMBER))
      return oh_ofono_fail (invocation, OH_OFONO_INVALID_ARGUMENTS);
  }
  oh_services_write_numbers_async (self->services, own, numbers, oh_ofono_view_on_done, invocation);
  return TRUE;
}

static gboolean
is_required (OhOfonoView *self, OhSimCode code)
{
  return code == oh_services_get_status (self->services)->required;
}

static gboolean
send_pin (OhOfonoView *self, GDBusMethodInvocation *invocation, gboolean allowed, OhPinOp op)
{
  if (!allowed || (op.code != OH_SIM_CODE_PIN && op.code != OH_SIM_CODE_PIN2) ||
      !(op.action == OH_PIN_UNBLOCK ? oh_mmi_is_puk (op.text) : oh_mmi_is_pin (op.text)) ||
      (op.new_text != NULL && !oh_mmi_is_pin (op.new_text)))
    return oh_ofono_fail (invocation, OH_OFONO_INVALID_FORMAT);

  oh_services_pin_async (self->services, &op, oh_ofono_view_on_done, invocation);
  return TRUE;
}

static gboolean
handle_enter_pin (OhOfonoView *self, GDBusMethodInvocation *invocation, const char *type,
                  const char *pin)
{
  return send_pin (self, invocation, is_required (self, parse_code (type)),
                   (OhPinOp){ OH_PIN_ENTER, parse_code (type), pin, NULL });
}

static gboolean
handle_reset_pin (OhOfonoView *self, GDBusMethodInvocation *invocation, const char *type,
                  const char *puk, const char *pin)
{
  OhSimCode code = parse_code (type);

  return send_pin (
      self, invocation,
      is_required (self, code) && (code == OH_SIM_CODE_PUK || code == OH_SIM_CODE_PUK2),
      (OhPinOp){ OH_PIN_UNBLOCK, code == OH_SIM_CODE_PUK ? OH_SIM_CODE_PIN : OH_SIM_CODE_PIN2, puk,
                 pin });
}

static gboolean
handle_change_pin (OhOfonoView *self, GDBusMethodInvocation *invocation, const char *type,
                   const char *old_pin, const char *new_pin)
{
  return send_pin (self, invocation, TRUE,
                   (OhPinOp){ OH_PIN_CHANGE, parse_code (type), old_pin, new_pin });
}

static gboolean
handle_lock_pin (OhOfonoView *self, GDBusMethodInvocation *invocation, const char *type,
                 const char *pin)
{
  return send_pin (self, invocation, parse_code (type) == OH_SIM_CODE_PIN,
                   (OhPinOp){ OH_PIN_ENABLE, OH_SIM_CODE_PIN, pin, NULL });
}

static gboolean
handle_unlock_pin (OhOfonoView *self, GDBusMethodInvocation *invocation, const char *type,
                   const char *pin)
{
  return send_pin (self, invocation, parse_code (type) == OH_SIM_CODE_PIN,
                   (OhPinOp){ OH_PIN_DISABLE, OH_SIM_CODE_PIN, pin, NULL });
}

OH_DEFINE_OFONO_PART (OhOfonoSim, oh_ofono_sim, OH_OFONO_DBUS_TYPE_SIM_MANAGER_SKELETON, NULL,
                      update, { "handle-set-property", G_CALLBACK (handle_set_property) },
                      { "handle-enter-pin", G_CALLBACK (handle_enter_pin) },
                      { "handle-reset-pin", G_CALLBACK (handle_reset_pin) },
                      { "handle-change-pin", G_CALLBACK (handle_change_pin) },
                      { "handle-lock-pin", G_CALLBACK (handle_lock_pin) },
                      { "handle-unlock-pin", G_CALLBACK (handle_unlock_pin) },
                      { "handle-get-icon", G_CALLBACK (oh_ofono_view_return_not_implemented) })
