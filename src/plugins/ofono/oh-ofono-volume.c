/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "oh-ofono-dbus.h"
#include "plugins/ofono/oh-ofono-parts.h"

static void
update (OhOfonoView *self)
{
  const OhServiceStatus *status = oh_services_get_status (self->services);

  oh_ofono_view_set (self, "SpeakerVolume", g_variant_new_byte (CLAMP (status->volume, 0, 100)));
  oh_ofono_view_set (self, "MicrophoneVolume", g_variant_new_byte (100));
  oh_ofono_view_set_boolean (self, "Muted", status->muted);
}

/* A modem stays muted from one call to the next, and no other API would undo that. */
static void
unmute_in_emergency (OhOfonoView *self)
{
  if (oh_services_get_status (self->services)->muted && oh_ofono_view_is_in_emergency (self))
    oh_services_set_muted_async (self->services, FALSE, NULL, NULL);
}

static void
start (OhOfonoView *self)
{
  g_signal_connect_object (self->manager, "changed", G_CALLBACK (unmute_in_emergency), self,
                           G_CONNECT_SWAPPED);
  unmute_in_emergency (self);
}

static gboolean
handle_set_property (OhOfonoView *self, GDBusMethodInvocation *invocation, const char *name,
                     GVariant *boxed)
{
  g_autoptr (GVariant) volume = oh_ofono_unbox (boxed, "y");
  g_autoptr (GVariant) muted = oh_ofono_unbox (boxed, "b");

  if (g_str_equal (name, "MicrophoneVolume"))
    return oh_ofono_fail (invocation, OH_OFONO_NOT_IMPLEMENTED);

  if (volume != NULL && g_str_equal (name, "SpeakerVolume")) {
    if (g_variant_get_byte (volume) > 100)
      return oh_ofono_fail (invocation, OH_OFONO_INVALID_FORMAT);
    oh_services_set_volume_async (self->services, g_variant_get_byte (volume),
                                  oh_ofono_view_on_done, invocation);
    return TRUE;
  }

  if (muted == NULL || !g_str_equal (name, "Muted"))
    return oh_ofono_fail (invocation, OH_OFONO_INVALID_ARGUMENTS);
  if (g_variant_get_boolean (muted) && oh_ofono_view_is_in_emergency (self))
    return oh_ofono_fail (invocation, OH_OFONO_EMERGENCY_ACTIVE);
  oh_services_set_muted_async (self->services, g_variant_get_boolean (muted), oh_ofono_view_on_done,
                               invocation);
  return TRUE;
}

OH_DEFINE_OFONO_PART (OhOfonoVolume, oh_ofono_volume, OH_OFONO_DBUS_TYPE_CALL_VOLUME_SKELETON,
                      start, update, { "handle-set-property", G_CALLBACK (handle_set_property) })
