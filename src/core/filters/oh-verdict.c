/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "core/filters/oh-verdict.h"

#include "common/oh-object.h"

OhCaller *
oh_caller_new (void)
{
  return g_new0 (OhCaller, 1);
}

OhCaller *
oh_caller_copy (const OhCaller *caller)
{
  OhCaller *copy = g_memdup2 (caller, sizeof *caller);

  copy->line = g_strdup (caller->line);
  copy->region = g_strdup (caller->region);
  copy->number = g_strdup (caller->number);
  copy->name = g_strdup (caller->name);
  return copy;
}

void
oh_caller_free (OhCaller *caller)
{
  g_free (caller->line);
  g_free (caller->region);
  g_free (caller->number);
  g_free (caller->name);
  g_free (caller);
}

OhVerdict *
oh_verdict_new (void)
{
  return g_new0 (OhVerdict, 1);
}

OhVerdict *
oh_verdict_new_for_action (OhRuleAction action, const char *filter, const char *rule)
{
  OhVerdict *verdict = oh_verdict_new ();

  verdict->silence = action == OH_RULE_ACTION_SILENCE;
  verdict->reject = action == OH_RULE_ACTION_REJECT || action == OH_RULE_ACTION_VOICEMAIL;
  verdict->hide = verdict->reject || action == OH_RULE_ACTION_IGNORE;
  verdict->skip_notice = verdict->hide && action != OH_RULE_ACTION_VOICEMAIL;
  verdict->filter = g_strdup (filter);
  verdict->rule = g_strdup (rule);
  return verdict;
}

OhRuleAction
oh_verdict_get_action (const OhVerdict *verdict)
{
  if (verdict->reject)
    return verdict->skip_notice ? OH_RULE_ACTION_REJECT : OH_RULE_ACTION_VOICEMAIL;
  if (verdict->hide)
    return OH_RULE_ACTION_IGNORE;
  return verdict->silence ? OH_RULE_ACTION_SILENCE : OH_RULE_ACTION_ALLOW;
}

void
oh_verdict_merge (OhVerdict *verdict, const OhVerdict *other)
{
  if (verdict->filter == NULL || oh_verdict_get_action (other) > oh_verdict_get_action (verdict)) {
    oh_set_str (&verdict->filter, other->filter);
    oh_set_str (&verdict->rule, other->rule);
  }

  verdict->hide |= other->hide || other->reject;
  verdict->reject |= other->reject;
  verdict->silence |= other->silence;
  verdict->skip_log |= other->skip_log;
  verdict->skip_notice |= other->skip_notice;
}

void
oh_verdict_free (OhVerdict *verdict)
{
  g_free (verdict->filter);
  g_free (verdict->rule);
  g_free (verdict);
}
