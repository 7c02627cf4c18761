/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "daemon/gate/oh-access.h"

#include <string.h>

static const struct {
  const char *interface;
  OhAccess access;
  const char *methods;
} listed[] = {
  { "org.freedesktop.DBus.Peer", OH_ACCESS_ANYONE, "Ping GetMachineId" },
  { "org.freedesktop.DBus.Introspectable", OH_ACCESS_ANYONE, "Introspect" },
  { "org.freedesktop.DBus.ObjectManager", OH_ACCESS_SEE_CALLS, "GetManagedObjects" },
  /* No property is writable; Set is listed so that it gets the error that says so. */
  { "org.freedesktop.DBus.Properties", OH_ACCESS_SEE_CALLS, "Get GetAll" },
  { "org.freedesktop.DBus.Properties", OH_ACCESS_CHANGE_RULES, "Set" },

  { "org.offhook.Telecom1", OH_ACCESS_SEE_CALLS, "GetEvents" },
  { "org.offhook.Telecom1", OH_ACCESS_CONTROL_CALLS, "Dial HangupAll" },
  { "org.offhook.Telecom1", OH_ACCESS_CHANGE_RULES, "SetDefaultLine SetPreferredLine EndRingAll" },
  { "org.offhook.Line1", OH_ACCESS_CONTROL_CALLS, "RespondUssd CancelUssd" },
  { "org.offhook.Call1", OH_ACCESS_CONTROL_CALLS,
    "Answer Hangup Hold Resume Merge Split Transfer Deflect SendTones SelectLine ContinuePostDial "
    "ReportBound" },
  { "org.offhook.CallLog1", OH_ACCESS_READ_LOG, "Query MarkRead" },
  { "org.offhook.CallLog1", OH_ACCESS_CHANGE_RULES, "Delete" },
  { "org.offhook.Rules1", OH_ACCESS_CHANGE_RULES,
    "Add Remove List BeginImport AppendImport CommitImport AbortImport" },
  { "org.offhook.Filters1", OH_ACCESS_SEE_CALLS, "GetSpellings" },
  { "org.offhook.Filters1", OH_ACCESS_CHANGE_RULES,
    "Explain SetCategory SetDoNotDisturb RegisterContacts UnregisterContacts" },
  { "org.offhook.Filters1", OH_ACCESS_SCREEN, "AddScreener RemoveScreener" },
  { "org.offhook.Apps1", OH_ACCESS_PROVIDE, "RegisterProvider UnregisterProvider ReportCalls" },
  { "org.offhook.Apps1", OH_ACCESS_REDIRECT, "RegisterRedirector UnregisterRedirector" },
  { "org.offhook.Trace1", OH_ACCESS_TRACE, "Record" },

  { "org.ofono.Manager", OH_ACCESS_SEE_CALLS, "GetModems" },
  { "org.ofono.Modem", OH_ACCESS_SEE_CALLS, "GetProperties" },
  { "org.ofono.Modem", OH_ACCESS_CONTROL_CALLS, "SetProperty" },
  { "org.ofono.VoiceCallManager", OH_ACCESS_SEE_CALLS, "GetProperties GetCalls" },
  { "org.ofono.VoiceCallManager", OH_ACCESS_CONTROL_CALLS,
    "Dial DialLast DialMemory Transfer SwapCalls ReleaseAndAnswer ReleaseAndSwap HoldAndAnswer "
    "HangupAll PrivateChat CreateMultiparty HangupMultiparty SendTones" },
  { "org.ofono.VoiceCall", OH_ACCESS_SEE_CALLS, "GetProperties" },
  { "org.ofono.VoiceCall", OH_ACCESS_CONTROL_CALLS, "Answer Hangup Deflect" },
  { "org.ofono.SimManager", OH_ACCESS_SEE_CALLS, "GetProperties GetIcon" },
  { "org.ofono.SimManager", OH_ACCESS_CONTROL_CALLS,
    "SetProperty EnterPin ResetPin ChangePin LockPin UnlockPin" },
  { "org.ofono.NetworkRegistration", OH_ACCESS_SEE_CALLS, "GetProperties GetOperators" },
  { "org.ofono.NetworkRegistration", OH_ACCESS_CONTROL_CALLS, "Register Scan" },
  { "org.ofono.SupplementaryServices", OH_ACCESS_SEE_CALLS, "GetProperties" },
  { "org.ofono.SupplementaryServices", OH_ACCESS_CONTROL_CALLS, "Initiate Respond Cancel" },
  { "org.ofono.CallSettings", OH_ACCESS_SEE_CALLS, "GetProperties" },
  { "org.ofono.CallSettings", OH_ACCESS_CONTROL_CALLS, "SetProperty" },
  { "org.ofono.CallForwarding", OH_ACCESS_SEE_CALLS, "GetProperties" },
  { "org.ofono.CallForwarding", OH_ACCESS_CONTROL_CALLS, "SetProperty DisableAll" },
  { "org.ofono.CallBarring", OH_ACCESS_SEE_CALLS, "GetProperties" },
  { "org.ofono.CallBarring", OH_ACCESS_CONTROL_CALLS,
    "SetProperty DisableAll DisableAllIncoming DisableAllOutgoing ChangePassword" },
  { "org.ofono.CallVolume", OH_ACCESS_SEE_CALLS, "GetProperties" },
  { "org.ofono.CallVolume", OH_ACCESS_CONTROL_CALLS, "SetProperty" },
  { "org.ofono.MessageWaiting", OH_ACCESS_SEE_CALLS, "GetProperties" },
  { "org.ofono.MessageWaiting", OH_ACCESS_CONTROL_CALLS, "SetProperty" },
};

static gboolean
has_word (const char *words, const char *word)
{
  while (*words != '\0') {
    gsize length = strcspn (words, " ");

    if (length == strlen (word) && strncmp (words, word, length) == 0)
      return TRUE;
    words += length + strspn (words + length, " ");
  }
  return FALSE;
}

OhAccess
oh_access_for_method (const char *interface, const char *method)
{
  for (gsize i = 0; i < G_N_ELEMENTS (listed) && method != NULL; i++) {
    if (g_strcmp0 (listed[i].interface, interface) == 0 && has_word (listed[i].methods, method))
      return listed[i].access;
  }
  return OH_ACCESS_UNLISTED;
}

OhAccess
oh_access_for_signal (const char *interface)
{
  return g_strcmp0 (interface, "org.offhook.CallLog1") == 0 ? OH_ACCESS_READ_LOG
                                                            : OH_ACCESS_SEE_CALLS;
}

const char *
oh_access_get_polkit_action (OhAccess access)
{
  static const char *const actions[] = {
    [OH_ACCESS_SEE_CALLS] = "org.offhook.see-calls",
    [OH_ACCESS_CONTROL_CALLS] = "org.offhook.control-calls",
    [OH_ACCESS_READ_LOG] = "org.offhook.read-log",
    [OH_ACCESS_CHANGE_RULES] = "org.offhook.change-rules",
    [OH_ACCESS_PROVIDE] = "org.offhook.register-provider",
    [OH_ACCESS_SCREEN] = "org.offhook.register-screener",
    [OH_ACCESS_REDIRECT] = "org.offhook.register-redirector",
    [OH_ACCESS_TRACE] = "org.offhook.record-trace",
  };

  return actions[access];
}

gboolean
oh_access_is_everyday (OhAccess access)
{
  return access >= OH_ACCESS_SEE_CALLS && access <= OH_ACCESS_PROVIDE;
}
