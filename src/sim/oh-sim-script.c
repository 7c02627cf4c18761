/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "sim/oh-sim-script.h"

#include "common/oh-error.h"

/* Keeps a simulator that runs for days, or a benchmark, from growing without end. */
#define MAX_LOGGED_COMMANDS 10000

typedef struct {
  GRegex *regex;
  guint count;
  OhSimFault fault;
} Rule;

struct _OhSimScript {
  GPtrArray *rules;
  GQueue commands; /* of (us) */
  OhSimFault taken;
};

static void
rule_free (gpointer data)
{
  Rule *rule = data;

  g_regex_unref (rule->regex);
  g_free (rule->fault.reply);
  g_free (rule);
}

OhSimScript *
oh_sim_script_new (void)
{
  OhSimScript *self = g_new0 (OhSimScript, 1);

  self->rules = g_ptr_array_new_with_free_func (rule_free);
  return self;
}

void
oh_sim_script_free (OhSimScript *self)
{
  oh_sim_script_clear_commands (self);
  g_ptr_array_unref (self->rules);
  g_free (self->taken.reply);
  g_free (self);
}

gboolean
oh_sim_script_add_fault (OhSimScript *self, const char *pattern, guint count,
                         const OhSimFault *fault, GError **error)
{
  g_autoptr (GError) regex_error = NULL;
  GRegex *regex = g_regex_new (pattern, G_REGEX_CASELESS, 0, &regex_error);
  Rule *rule;

  if (regex == NULL) {
    g_set_error_literal (error, OH_ERROR, OH_ERROR_INVALID_ARGUMENT, regex_error->message);
    return FALSE;
  }
  rule = g_new (Rule, 1);
  *rule = (Rule){ .regex = regex, .count = count, .fault = *fault };
  rule->fault.reply = g_strdup (fault->reply);
  g_ptr_array_add (self->rules, rule);
  return TRUE;
}

void
oh_sim_script_clear_faults (OhSimScript *self)
{
  g_ptr_array_set_size (self->rules, 0);
}

const OhSimFault *
oh_sim_script_take (OhSimScript *self, guint port, const char *command)
{
  g_autofree char *text = g_utf8_make_valid (command, -1);

  g_queue_push_tail (&self->commands, g_variant_ref_sink (g_variant_new ("(us)", port, text)));
  if (self->commands.length > MAX_LOGGED_COMMANDS)
    g_variant_unref (g_queue_pop_head (&self->commands));

  g_free (self->taken.reply);
  self->taken = (OhSimFault){ .execute = TRUE };
  for (guint i = 0; i < self->rules->len; i++) {
    Rule *rule = self->rules->pdata[i];

    if (!g_regex_match (rule->regex, text, 0, NULL))
      continue;
    self->taken = rule->fault;
    self->taken.reply = g_strdup (rule->fault.reply);
    if (rule->count > 0 && --rule->count == 0)
      g_ptr_array_remove_index (self->rules, i);
    break;
  }
  return &self->taken;
}

GVariant *
oh_sim_script_get_commands (OhSimScript *self)
{
  GVariantBuilder builder = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a(us)"));

  for (const GList *link = self->commands.head; link != NULL; link = link->next)
    g_variant_builder_add_value (&builder, link->data);
  return g_variant_builder_end (&builder);
}

void
oh_sim_script_clear_commands (OhSimScript *self)
{
  g_queue_clear_full (&self->commands, (GDestroyNotify) g_variant_unref);
}
