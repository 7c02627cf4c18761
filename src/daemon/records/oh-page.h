/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define OH_PAGE_MAX_ITEMS 1000

/* The option "limit" of a method that returns one page; or 0, with an error. */
guint oh_page_get_limit (GVariant *options, GError **error);

G_END_DECLS
