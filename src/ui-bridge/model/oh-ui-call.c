/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "config.h"

#include "ui-bridge/model/oh-ui-call.h"

#include <glib/gi18n.h>

#include "oh-enum-types.h"
#include "ui-bridge/oh-variant.h"

static int
get_enum (GVariant *record, const char *key, GType type, int fallback)
{
  int value = fallback;

  oh_enum_from_nick (type, oh_dict_get_string (record, key), &value);
  return value;
}

OhUiCall *
oh_ui_call_new (GVariant *record)
{
  OhUiCall *self = g_rc_box_new0 (OhUiCall);
  g_autoptr (GVariant) members = NULL;
  g_autoptr (GVariant) cause = NULL;

  /* Serialising frees the children, so do it before pointing into them. */
  self->record = g_variant_ref_sink (record);
  g_variant_get_data (record);
  members = g_variant_lookup_value (record, "Members", G_VARIANT_TYPE_STRING_ARRAY);
  cause = g_variant_lookup_value (record, "DisconnectCause", G_VARIANT_TYPE_VARDICT);

  self->uuid = oh_dict_get_string (record, "Uuid");
  self->line = oh_dict_get_string (record, "Line");
  self->number = oh_dict_get_string (record, "Number");
  self->name = oh_dict_get_string (record, "ContactName");
  if (*self->name == '\0')
    self->name = oh_dict_get_string (record, "Name");
  self->parent = oh_dict_get_string (record, "Parent");
  self->cause = cause != NULL ? oh_dict_get_string (cause, "code") : "";
  self->tone = cause != NULL ? oh_dict_get_string (cause, "tone") : "";
  self->post_dial_wait = oh_dict_get_string (record, "PostDialWait");
  self->state = get_enum (record, "State", OH_TYPE_CALL_STATE, OH_CALL_STATE_CONNECTING);
  self->direction = get_enum (record, "Direction", OH_TYPE_DIRECTION, OH_DIRECTION_INCOMING);
  self->presentation =
      get_enum (record, "Presentation", OH_TYPE_PRESENTATION, OH_PRESENTATION_UNAVAILABLE);
  self->start_time = oh_dict_get_time (record, "StartTime");
  self->connect_time = oh_dict_get_time (record, "ConnectTime");
  self->conference = members != NULL && g_variant_n_children (members) > 0;
  self->provider = oh_dict_get_boolean (record, "Provider");
  self->emergency = oh_dict_get_boolean (record, "Emergency");
  self->silenced = oh_dict_get_boolean (record, "Silenced");
  self->multiparty = oh_dict_get_boolean (record, "Multiparty");
  self->local_ringback = oh_dict_get_boolean (record, "LocalRingback");
  self->speaker = oh_dict_get_boolean (record, "Speaker");
  return self;
}

OhUiCall *
oh_ui_call_ref (OhUiCall *self)
{
  return g_rc_box_acquire (self);
}

static void
clear_call (gpointer data)
{
  OhUiCall *self = data;

  g_variant_unref (self->record);
}

void
oh_ui_call_unref (OhUiCall *self)
{
  g_rc_box_release_full (self, clear_call);
}

gboolean
oh_ui_call_is_ending (const OhUiCall *self)
{
  return self->state == OH_CALL_STATE_DISCONNECTING || self->state == OH_CALL_STATE_DISCONNECTED;
}

const char *
oh_describe_party (const char *number, OhPresentation presentation)
{
  if (*number != '\0')
    return number;
  if (presentation == OH_PRESENTATION_WITHHELD)
    return _("Private number");
  if (presentation == OH_PRESENTATION_PAYPHONE)
    return _("Payphone");
  return _("Unknown number");
}

const char *
oh_ui_call_get_title (const OhUiCall *self)
{
  if (self->conference)
    return _("Conference call");
  if (self->emergency)
    return _("Emergency call");
  return *self->name != '\0' ? self->name : oh_describe_party (self->number, self->presentation);
}

GPtrArray *
oh_ui_calls_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) oh_ui_call_unref);
}

OhUiCall *
oh_ui_calls_find (GPtrArray *calls, const char *uuid)
{
  for (guint i = 0; i < calls->len; i++) {
    OhUiCall *call = calls->pdata[i];

    if (g_str_equal (call->uuid, uuid))
      return call;
  }
  return NULL;
}

void
oh_ui_calls_diff (GPtrArray *before, GPtrArray *after, OhUiCallFunc func, gpointer user_data)
{
  for (guint i = 0; i < after->len; i++) {
    OhUiCall *call = after->pdata[i];
    OhUiCall *old = oh_ui_calls_find (before, call->uuid);

    if (old != call)
      func (old, call, user_data);
  }

  for (guint i = 0; i < before->len; i++) {
    OhUiCall *old = before->pdata[i];

    if (oh_ui_calls_find (after, old->uuid) == NULL)
      func (old, NULL, user_data);
  }
}
