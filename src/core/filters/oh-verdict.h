/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "common/oh-enums.h"
#include "core/filters/oh-filter-enums.h"

G_BEGIN_DECLS

/* What the filters are asked. */
typedef struct {
  char *line;
  char *region; /* the line's home country, or NULL */
  char *number; /* as the network sent it; NULL unless @presentation is ALLOWED */
  OhPresentation presentation;
  char *name;       /* from the network, or NULL */
  gint64 boot_time; /* CLOCK_BOOTTIME, in microseconds */
  /* Calls from an emergency number or soon after an emergency call: must ring. */
  gboolean emergency;
  gboolean trial;      /* nobody is calling: remember nothing */
  OhStanding standing; /* filled in by the pipeline, for the filters that need it */
} OhCaller;

OhCaller *oh_caller_new (void);
OhCaller *oh_caller_copy (const OhCaller *caller);
void oh_caller_free (OhCaller *caller);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhCaller, oh_caller_free)

/* What they answer. All zeroes lets the phone ring, so that a failure does too. */
typedef struct {
  gboolean hide;        /* no dialer sees the call, and it is logged as blocked */
  gboolean reject;      /* it is declined; implies @hide */
  gboolean silence;     /* it makes no sound */
  gboolean skip_log;    /* for a hidden call only */
  gboolean skip_notice; /* no missed-call notice */
  char *filter;         /* the filter and rule that decided, or NULL */
  char *rule;
} OhVerdict;

OhVerdict *oh_verdict_new (void);
OhVerdict *oh_verdict_new_for_action (OhRuleAction action, const char *filter, const char *rule);
/* The action that comes closest to @verdict. */
OhRuleAction oh_verdict_get_action (const OhVerdict *verdict);
/* Makes @verdict at least as strict as @other, and names the stricter; of equals, the first. */
void oh_verdict_merge (OhVerdict *verdict, const OhVerdict *other);
void oh_verdict_free (OhVerdict *verdict);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhVerdict, oh_verdict_free)

G_END_DECLS
