/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "config.h"

#include "ui-bridge/model/oh-conference.h"

#include "ui-bridge/oh-variant.h"

static gboolean
is_member (const OhUiCall *call, const char *line)
{
  return call->multiparty && !call->conference && call->state != OH_CALL_STATE_DISCONNECTED &&
         g_str_equal (call->line, line);
}

static OhUiCall *
find_conference (GPtrArray *calls, const char *line)
{
  for (guint i = 0; i < calls->len; i++) {
    OhUiCall *call = calls->pdata[i];

    if (call->conference && g_str_equal (call->line, line))
      return call;
  }
  return NULL;
}

static OhUiCall *
derive (const OhUiCall *call, GVariant *changes)
{
  g_autoptr (GVariant) record = oh_dict_merge (call->record, changes);

  return oh_ui_call_new (record);
}

static OhUiCall *
make_conference (const char *uuid, const OhUiCall *model, GStrv members)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autofree const char **inherited = NULL;
  g_auto (GStrv) capabilities = NULL;

  g_variant_lookup (model->record, "Capabilities", "^a&s", &inherited);
  for (guint i = 0; inherited != NULL && inherited[i] != NULL; i++) {
    if (!g_str_equal (inherited[i], "split"))
      g_strv_builder_add (builder, inherited[i]);
  }
  capabilities = g_strv_builder_end (builder);

  return derive (model, g_variant_new_parsed (
                            "{'Uuid': <%s>, 'Members': <%^as>, 'Capabilities': <%^as>,"
                            " 'Parent': <''>, 'Number': <''>, 'Name': <''>, 'ContactName': <''>,"
                            " 'Presentation': <'unavailable'>, 'Multiparty': <false>}",
                            uuid, members, capabilities));
}

static void
add_conference (GPtrArray *calls, GPtrArray *previous, const char *line)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  OhUiCall *old = find_conference (previous, line);
  g_autofree char *uuid = NULL;
  g_auto (GStrv) members = NULL;
  OhUiCall *model = NULL;

  for (guint i = 0; i < calls->len; i++) {
    OhUiCall *call = calls->pdata[i];

    if (is_member (call, line))
      g_strv_builder_add (builder, call->uuid);
  }
  members = g_strv_builder_end (builder);
  if (g_strv_length (members) < 2)
    return;

  uuid = old != NULL ? g_strdup (old->uuid) : g_uuid_string_random ();
  for (guint i = 0; i < calls->len; i++) {
    OhUiCall *call = calls->pdata[i];

    if (!is_member (call, line))
      continue;
    calls->pdata[i] = derive (call, g_variant_new_parsed ("{'Parent': <%s>}", uuid));
    oh_ui_call_unref (call);
    /* One member who leaves does not end the conference. */
    if (model == NULL || oh_ui_call_is_ending (model))
      model = calls->pdata[i];
  }
  g_ptr_array_add (calls, make_conference (uuid, model, members));
}

void
oh_conferences_add (GPtrArray *calls, GPtrArray *previous)
{
  for (guint i = 0, n = calls->len; i < n; i++) {
    g_autoptr (OhUiCall) call = oh_ui_call_ref (calls->pdata[i]);

    if (call->multiparty && find_conference (calls, call->line) == NULL)
      add_conference (calls, previous, call->line);
  }
}
