/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "plugins/ofono/oh-ofono-args.h"

#define DEFAULT_DELAY_S 20

const char *
oh_ofono_describe_caller_id (OhCallerId caller_id)
{
  if (caller_id == OH_CALLER_ID_HIDE)
    return "enabled";
  return caller_id == OH_CALLER_ID_SHOW ? "disabled" : "default";
}

gboolean
oh_ofono_parse_caller_id (const char *text, OhCallerId *caller_id)
{
  for (OhCallerId each = OH_CALLER_ID_DEFAULT; each <= OH_CALLER_ID_HIDE; each++) {
    if (g_str_equal (text, oh_ofono_describe_caller_id (each))) {
      *caller_id = each;
      return TRUE;
    }
  }
  return FALSE;
}

const char *
oh_ofono_describe_switch (gboolean on)
{
  return on ? "enabled" : "disabled";
}

const char *
oh_ofono_describe_provision (OhProvision provision)
{
  if (provision != OH_PROVISION_NO && provision != OH_PROVISION_YES)
    return "unknown";
  return oh_ofono_describe_switch (provision == OH_PROVISION_YES);
}

const char *
oh_ofono_describe_service (OhSs service)
{
  static const char *const names[OH_N_SS] = {
    [OH_SS_FORWARD_ALWAYS] = "Unconditional",
    [OH_SS_FORWARD_BUSY] = "Busy",
    [OH_SS_FORWARD_NO_REPLY] = "NoReply",
    [OH_SS_FORWARD_UNREACHABLE] = "NotReachable",
    [OH_SS_FORWARD_ALL] = "All",
    [OH_SS_FORWARD_CONDITIONAL] = "AllConditional",
    [OH_SS_BAR_OUTGOING] = "AllOutgoing",
    [OH_SS_BAR_INTERNATIONAL] = "InternationalOutgoing",
    [OH_SS_BAR_INTERNATIONAL_NOT_HOME] = "InternationalOutgoingExceptHome",
    [OH_SS_BAR_INCOMING] = "AllIncoming",
    [OH_SS_BAR_INCOMING_ROAMING] = "IncomingWhenRoaming",
    [OH_SS_BAR_ALL] = "AllBarringServices",
    [OH_SS_BAR_ALL_OUTGOING] = "AllOutgoingServices",
    [OH_SS_BAR_ALL_INCOMING] = "AllIncomingServices",
    [OH_SS_WAITING] = "CallWaiting",
    [OH_SS_CLIR] = "CallingLineRestriction",
    [OH_SS_CLIP] = "CallingLinePresentation",
    [OH_SS_CNAP] = "CallingNamePresentation",
    [OH_SS_CDIP] = "CalledLinePresentation",
    [OH_SS_COLP] = "ConnectedLinePresentation",
    [OH_SS_COLR] = "ConnectedLineRestriction",
  };

  return names[service];
}

guint16
oh_ofono_get_delay (const OhSsResult *forwarding)
{
  return forwarding->delay != 0 ? MIN (forwarding->delay, G_MAXUINT16) : DEFAULT_DELAY_S;
}

GVariant *
oh_ofono_unbox (GVariant *boxed, const char *type)
{
  g_autoptr (GVariant) value = g_variant_get_variant (boxed);

  return g_variant_is_of_type (value, G_VARIANT_TYPE (type)) ? g_steal_pointer (&value) : NULL;
}
