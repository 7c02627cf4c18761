/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

#define OH_NOTIFICATIONS_BUS_NAME "org.freedesktop.Notifications"

/* All text is plain. */
typedef struct {
  const char *summary;
  const char *body;
  const char *icon;
  const char *category;
  const char *const *actions; /* pairs of key and label; may be NULL */
  gboolean urgent;            /* also keeps it open after an action */
} OhNoticeContent;

/* One desktop notification.
 *
 * Signals:
 *   "action" (const char *key)
 *   "closed" (gboolean by_user): by other means than oh_notice_hide() */
#define OH_TYPE_NOTICE (oh_notice_get_type ())
G_DECLARE_FINAL_TYPE (OhNotice, oh_notice, OH, NOTICE, GObject)

OhNotice *oh_notice_new (GDBusConnection *session);

/* Replaces what it shows, unless that is the same. */
void oh_notice_show (OhNotice *self, const OhNoticeContent *content);
void oh_notice_hide (OhNotice *self);
gboolean oh_notice_is_shown (OhNotice *self);

/* Hides and releases the notice. */
void oh_notice_destroy (OhNotice *self);

/* Shows @error in a notification of its own, which stays until the user closes it. */
void oh_notice_report (GDBusConnection *session, const char *summary, const GError *error);

G_END_DECLS
