/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/services/oh-service-driver.h"

G_BEGIN_DECLS

/* The records of a file of numbers, kept as read so that a write changes nothing but the number. */
typedef struct {
  guint16 file;
  guint first;        /* the number of the first of @records */
  GPtrArray *records; /* of GBytes; empty if the SIM lacks the file */
} OhSimNumbers;

/* What the files of a SIM say. Strings are NULL where they say nothing. */
typedef struct {
  char *iccid;
  char *provider;
  guint mnc_length; /* within the IMSI, or 0 */
  OhSimNumbers own;
  OhSimNumbers mailbox; /* one record at most */
  gboolean voicemail_waiting;
  guint8 voicemail_count;
  gboolean incomplete; /* a file could not be read this time */
} OhSimContents;

OhSimContents *oh_sim_contents_new (void);
void oh_sim_contents_free (OhSimContents *contents);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OhSimContents, oh_sim_contents_free)

/* Reads what the state of the SIM allows, one file at a time. Never fails. */
void oh_sim_contents_read_async (OhServiceDriver *driver, GAsyncReadyCallback callback,
                                 gpointer user_data);
OhSimContents *oh_sim_contents_read_finish (OhServiceDriver *driver, GAsyncResult *result);

GStrv oh_sim_numbers_dup (const OhSimNumbers *numbers);

/* Puts @values into the records and empties the rest. Writes nothing, and fails with
 * OH_ERROR_INVALID_ARGUMENT, unless all of them fit. Finish with g_task_propagate_boolean(). */
void oh_sim_numbers_write_async (OhServiceDriver *driver, const OhSimNumbers *numbers,
                                 const char *const *values, GAsyncReadyCallback callback,
                                 gpointer user_data);

G_END_DECLS
