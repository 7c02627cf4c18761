/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The call manager judges whether the calls allow a request. The checks here only pick the call
 * that a method means, and keep two methods that share an action from standing in for each other.
 */

#include "plugins/ofono/oh-ofono-call-control.h"

#include <string.h>

#include "core/services/oh-mmi.h"
#include "plugins/ofono/oh-ofono-calls.h"

#define MAX_DIALED_NUMBER 80

static gboolean
request (OhOfonoCalls *self, GDBusMethodInvocation *invocation, OhAction action)
{
  return oh_ofono_view_request (OH_OFONO_VIEW (self), invocation, (OhRequest){ .action = action },
                                NULL);
}

static gboolean
has_call (OhOfonoCalls *self, OhCallState state)
{
  return oh_ofono_calls_find (self, state) != NULL;
}

static gboolean
handle_get_calls (OhOfonoCalls *self, GDBusMethodInvocation *invocation)
{
  g_dbus_method_invocation_return_value (
      invocation,
      g_variant_new ("(@a(oa{sv}))", oh_ofono_view_list (oh_ofono_calls_get_all (self))));
  return TRUE;
}

static gboolean
is_dialable (OhOfonoCalls *self, const char *number)
{
  gboolean in_call = oh_ofono_calls_get_all (self)->len > 0;

  /* Some emergency numbers are as short as USSD strings. */
  return oh_mmi_is_number (number, MAX_DIALED_NUMBER) &&
         (!oh_mmi_is_ussd (number, in_call) ||
          oh_call_manager_is_emergency (OH_OFONO_VIEW (self)->manager, number));
}

static gboolean
handle_dial (OhOfonoCalls *self, GDBusMethodInvocation *invocation, const char *number,
             const char *hide_caller_id)
{
  OhCallerId caller_id = OH_CALLER_ID_DEFAULT;
  gboolean well_formed =
      *hide_caller_id == '\0' || oh_ofono_parse_caller_id (hide_caller_id, &caller_id);

  if (!is_dialable (self, number) ||
      (!well_formed && !oh_call_manager_is_emergency (OH_OFONO_VIEW (self)->manager, number)))
    return oh_ofono_fail (invocation, OH_OFONO_INVALID_FORMAT);
  return oh_ofono_calls_dial (self, invocation, number, caller_id);
}

static gboolean
handle_dial_last (OhOfonoCalls *self, GDBusMethodInvocation *invocation)
{
  return oh_ofono_calls_dial (self, invocation, "", OH_CALLER_ID_DEFAULT);
}

static gboolean
handle_transfer (OhOfonoCalls *self, GDBusMethodInvocation *invocation)
{
  return request (self, invocation, OH_ACTION_TRANSFER);
}

static gboolean
handle_swap_calls (OhOfonoCalls *self, GDBusMethodInvocation *invocation)
{
  return request (self, invocation, OH_ACTION_SWAP);
}

static gboolean
handle_release_and_answer (OhOfonoCalls *self, GDBusMethodInvocation *invocation)
{
  if (!has_call (self, OH_CALL_STATE_WAITING))
    return oh_ofono_fail (invocation, OH_OFONO_FAILED);
  return request (self, invocation, OH_ACTION_END_AND_SWAP);
}

static gboolean
handle_release_and_swap (OhOfonoCalls *self, GDBusMethodInvocation *invocation)
{
  if (has_call (self, OH_CALL_STATE_WAITING))
    return oh_ofono_fail (invocation, OH_OFONO_FAILED);
  return request (self, invocation, OH_ACTION_END_AND_SWAP);
}

static gboolean
handle_hold_and_answer (OhOfonoCalls *self, GDBusMethodInvocation *invocation)
{
  OhOfonoCall *waiting = oh_ofono_calls_find (self, OH_CALL_STATE_WAITING);
  OhRequest answer = { .action = OH_ACTION_ANSWER };

  /* Answering would end the held call, which this method does not ask for. */
  if (waiting == NULL ||
      (has_call (self, OH_CALL_STATE_ACTIVE) && has_call (self, OH_CALL_STATE_HELD)))
    return oh_ofono_fail (invocation, OH_OFONO_FAILED);

  answer.call = oh_ofono_call_get_call (waiting);
  return oh_ofono_view_request (OH_OFONO_VIEW (self), invocation, answer, NULL);
}

static gboolean
handle_hangup_all (OhOfonoCalls *self, GDBusMethodInvocation *invocation)
{
  return request (self, invocation, OH_ACTION_HANG_UP_ALL);
}

static gboolean
is_member (OhOfonoView *call)
{
  return oh_ofono_view_get_boolean (call, "Multiparty");
}

static gboolean
is_connected (OhOfonoView *call)
{
  OhCallState state = oh_ofono_call_get_state (OH_OFONO_CALL (call));

  return state == OH_CALL_STATE_ACTIVE || state == OH_CALL_STATE_HELD;
}

/* The (ao) of a conference made of the calls that @joins accepts, apart from @except. */
static GVariant *
list_members (OhOfonoCalls *self, gboolean (*joins) (OhOfonoView *call), OhOfonoView *except)
{
  const GPtrArray *calls = oh_ofono_calls_get_all (self);
  g_autoptr (GPtrArray) paths = g_ptr_array_new ();

  for (guint i = 0; i < calls->len; i++) {
    OhOfonoView *call = calls->pdata[i];

    if (call != except && joins (call))
      g_ptr_array_add (paths, call->path);
  }
  return g_variant_new ("(@ao)", g_variant_new_objv ((const char *const *) paths->pdata,
                                                     paths->len > 1 ? paths->len : 0));
}

/* The member of the conference at @path, or any member if @path is NULL. */
static OhOfonoView *
find_member (OhOfonoCalls *self, const char *path)
{
  const GPtrArray *calls = oh_ofono_calls_get_all (self);

  for (guint i = 0; i < calls->len; i++) {
    OhOfonoView *call = calls->pdata[i];

    if (is_member (call) && (path == NULL || g_str_equal (call->path, path)))
      return call;
  }
  return NULL;
}

static gboolean
handle_private_chat (OhOfonoCalls *self, GDBusMethodInvocation *invocation, const char *path)
{
  OhOfonoView *member = find_member (self, path);
  OhRequest split = { .action = OH_ACTION_SPLIT };

  if (member == NULL)
    return oh_ofono_fail (invocation, OH_OFONO_NOT_FOUND);

  split.call = oh_ofono_call_get_call (OH_OFONO_CALL (member));
  return oh_ofono_view_request (OH_OFONO_VIEW (self), invocation, split,
                                list_members (self, is_member, member));
}

static gboolean
handle_create_multiparty (OhOfonoCalls *self, GDBusMethodInvocation *invocation)
{
  return oh_ofono_view_request (OH_OFONO_VIEW (self), invocation,
                                (OhRequest){ .action = OH_ACTION_MERGE },
                                list_members (self, is_connected, NULL));
}

static gboolean
handle_hangup_multiparty (OhOfonoCalls *self, GDBusMethodInvocation *invocation)
{
  if (find_member (self, NULL) == NULL)
    return oh_ofono_succeed (invocation);
  return request (self, invocation, OH_ACTION_HANG_UP_CONFERENCE);
}

static gboolean
handle_send_tones (OhOfonoCalls *self, GDBusMethodInvocation *invocation, const char *text)
{
  OhOfonoCall *call = oh_ofono_calls_find (self, OH_CALL_STATE_ACTIVE);
  g_autofree char *tones = g_ascii_strup (text, -1);
  OhRequest send = { .action = OH_ACTION_SEND_TONES, .text = tones };

  /* A menu may play before the call counts as answered. */
  if (call == NULL)
    call = oh_ofono_calls_find (self, OH_CALL_STATE_ALERTING);
  if (call == NULL)
    return oh_ofono_fail (invocation, OH_OFONO_FAILED);
  if (*tones == '\0' || strspn (tones, "0123456789*#ABCDP") != strlen (tones))
    return oh_ofono_fail (invocation, OH_OFONO_INVALID_FORMAT);

  g_strdelimit (tones, "P", ',');
  send.call = oh_ofono_call_get_call (call);
  return oh_ofono_view_request (OH_OFONO_VIEW (self), invocation, send, NULL);
}

const OhOfonoMethod oh_ofono_call_control_methods[] = {
  { "handle-get-calls", G_CALLBACK (handle_get_calls) },
  { "handle-dial", G_CALLBACK (handle_dial) },
  { "handle-dial-last", G_CALLBACK (handle_dial_last) },
  { "handle-dial-memory", G_CALLBACK (oh_ofono_view_return_not_implemented) },
  { "handle-transfer", G_CALLBACK (handle_transfer) },
  { "handle-swap-calls", G_CALLBACK (handle_swap_calls) },
  { "handle-release-and-answer", G_CALLBACK (handle_release_and_answer) },
  { "handle-release-and-swap", G_CALLBACK (handle_release_and_swap) },
  { "handle-hold-and-answer", G_CALLBACK (handle_hold_and_answer) },
  { "handle-hangup-all", G_CALLBACK (handle_hangup_all) },
  { "handle-private-chat", G_CALLBACK (handle_private_chat) },
  { "handle-create-multiparty", G_CALLBACK (handle_create_multiparty) },
  { "handle-hangup-multiparty", G_CALLBACK (handle_hangup_multiparty) },
  { "handle-send-tones", G_CALLBACK (handle_send_tones) },
  { 0 },
};
