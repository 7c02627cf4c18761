/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/oh-call-set.h"
#include "core/store/oh-call-log.h"

G_BEGIN_DECLS

/* Keeps one log entry for each call, from its start on, so that a crash loses none. A call that
 * outlives the daemon, or its modem's absence, gets its entry back. */
#define OH_TYPE_RECORDER (oh_recorder_get_type ())
G_DECLARE_FINAL_TYPE (OhRecorder, oh_recorder, OH, RECORDER, GObject)

OhRecorder *oh_recorder_new (OhCallSet *set, OhCallLog *log);

/* For a call that a line has just listed, before it joins the set. */
void oh_recorder_adopt (OhRecorder *self, OhCall *call);
/* @line has given its whole list: a call of the past that it lacks has ended. */
void oh_recorder_settle_line (OhRecorder *self, OhLine *line);
/* Writes down how long the calls have lasted so far, and records nothing more. */
void oh_recorder_stop (OhRecorder *self);

G_END_DECLS
