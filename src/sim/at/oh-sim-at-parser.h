/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef enum {
  OH_SIM_AT_RUN,  /* +X */
  OH_SIM_AT_READ, /* +X? */
  OH_SIM_AT_TEST, /* +X=? */
  OH_SIM_AT_SET,  /* +X=…; and every basic command, with its number or dial string */
} OhSimAtForm;

typedef struct {
  char *name; /* in upper case: "+CLCC", "D", "&F" */
  OhSimAtForm form;
  GPtrArray *args; /* strings, without their quotes */
  gboolean quoted; /* the first argument was */
} OhSimAtCommand;

/* Splits what follows "AT" into OhSimAtCommand, by ITU-T V.250. Returns NULL if it is malformed. */
GPtrArray *oh_sim_at_parse (const char *data, gsize length);

/* Empty if the argument is left out. */
const char *oh_sim_at_command_get_text (const OhSimAtCommand *command, guint index);
/* @fallback if the argument is left out, and -1 if it is not a number. */
int oh_sim_at_command_get_number (const OhSimAtCommand *command, guint index, int fallback);

G_END_DECLS
