/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/services/oh-mmi.h"
#include "oh-ofono-dbus.h"
#include "plugins/ofono/oh-ofono-parts.h"

static void
update (OhOfonoView *self)
{
  const OhSimContents *sim = oh_services_get_sim (self->services);
  g_auto (GStrv) numbers = oh_sim_numbers_dup (&sim->mailbox);

  oh_ofono_view_set_boolean (self, "VoicemailWaiting", sim->voicemail_waiting);
  oh_ofono_view_set (self, "VoicemailMessageCount", g_variant_new_byte (sim->voicemail_count));
  oh_ofono_view_set_string (self, "VoicemailMailboxNumber", numbers[0] != NULL ? numbers[0] : "");
}

/* The flag is written by whatever receives SMS, which tells us nothing. */
static gboolean
handle_get_properties (OhOfonoView *self, GDBusMethodInvocation *invocation)
{
  oh_services_read_sim_async (self->services, oh_ofono_view_on_refreshed,
                              oh_ofono_view_hold (self, invocation));
  return TRUE;
}

static gboolean
handle_set_property (OhOfonoView *self, GDBusMethodInvocation *invocation, const char *name,
                     GVariant *boxed)
{
  g_autoptr (GVariant) value = oh_ofono_unbox (boxed, "s");
  const char *numbers[2] = { NULL };

  if (value == NULL || !g_str_equal (name, "VoicemailMailboxNumber"))
    return oh_ofono_fail (invocation, OH_OFONO_INVALID_ARGUMENTS);

  numbers[0] = g_variant_get_string (value, NULL);
  if (!oh_mmi_is_number (numbers[0], OH_MAX_STORED_NUMBER))
    return oh_ofono_fail (invocation, OH_OFONO_INVALID_FORMAT);

  oh_services_write_numbers_async (self->services, &oh_services_get_sim (self->services)->mailbox,
                                   numbers, oh_ofono_view_on_done, invocation);
  return TRUE;
}

OH_DEFINE_OFONO_PART (OhOfonoVoicemail, oh_ofono_voicemail,
                      OH_OFONO_DBUS_TYPE_MESSAGE_WAITING_SKELETON, NULL, update,
                      { "handle-get-properties", G_CALLBACK (handle_get_properties) },
                      { "handle-set-property", G_CALLBACK (handle_set_property) })
