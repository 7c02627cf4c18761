/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "common/oh-config.h"
#include "ui-bridge/contacts/oh-contact.h"

G_BEGIN_DECLS

/* The contacts in folders of .vcf files. Nothing watches the folders, since GIO polls for one that
 * is missing: they are checked when somebody calls.
 *
 * Signal "changed" (): the status did. */
#define OH_TYPE_VCARD_FOLDERS (oh_vcard_folders_get_type ())
G_DECLARE_FINAL_TYPE (OhVcardFolders, oh_vcard_folders, OH, VCARD_FOLDERS, GObject)

OhVcardFolders *oh_vcard_folders_new (OhConfig *config);

/* Reads the files if any has changed. */
void oh_vcard_folders_refresh (OhVcardFolders *self);
OhBookStatus oh_vcard_folders_get_status (OhVcardFolders *self);
const OhContact *oh_vcard_folders_pick (OhVcardFolders *self, const OhContact *best,
                                        const char *const *spellings);

G_END_DECLS
