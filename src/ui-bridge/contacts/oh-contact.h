/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef struct {
  char *name;    /* one line of valid UTF-8; may be empty */
  GStrv numbers; /* as from oh_contact_strip_number() */
  gboolean favourite;
} OhContact;

/* How far a source of contacts can be believed. A greater value outweighs a smaller one. */
typedef enum {
  OH_BOOK_ABSENT,
  OH_BOOK_READY,
  OH_BOOK_BROKEN,
  OH_BOOK_LOADING,
} OhBookStatus;

void oh_contact_free (OhContact *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhContact, oh_contact_free)

/* The digits of the UTF-8 text @number, after a "+" if it has one, without any extension. */
char *oh_contact_strip_number (const char *number);

/* Returns @candidate if it has one of @spellings and beats @best, which may be NULL; else @best. */
const OhContact *oh_contact_pick (const OhContact *best, const OhContact *candidate,
                                  const char *const *spellings);

G_END_DECLS
