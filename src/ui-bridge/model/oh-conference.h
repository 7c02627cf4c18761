/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/model/oh-ui-call.h"

G_BEGIN_DECLS

/* The daemon only marks the members of each line's conference. This sets their Parent, and appends
 * a call that stands for the conference. One that is in @previous keeps its uuid. */
void oh_conferences_add (GPtrArray *calls, GPtrArray *previous);

G_END_DECLS
