/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "plugins/ofono/oh-ofono-view.h"

G_BEGIN_DECLS

/* The interfaces of a modem that show its OhServices. They keep no state of their own, and exist
 * only while their service is offered. */
GType oh_ofono_barring_get_type (void);
GType oh_ofono_forwarding_get_type (void);
GType oh_ofono_network_get_type (void);
GType oh_ofono_settings_get_type (void);
GType oh_ofono_sim_get_type (void);
GType oh_ofono_ussd_get_type (void);
GType oh_ofono_voicemail_get_type (void);
GType oh_ofono_volume_get_type (void);

/* Defines one of them. @start_func may be NULL; the OhOfonoMethod entries follow @update_func. */
#define OH_DEFINE_OFONO_PART(Name, name, skeleton, start_func, update_func, ...)                   \
  typedef OhOfonoView Name;                                                                        \
  typedef OhOfonoViewClass Name##Class;                                                            \
  G_DEFINE_FINAL_TYPE (Name, name, OH_TYPE_OFONO_VIEW)                                             \
  static void name##_init (OhOfonoView *self) {}                                                   \
  static void name##_class_init (OhOfonoViewClass *klass)                                          \
  {                                                                                                \
    static const OhOfonoMethod methods[] = { __VA_ARGS__, { 0 } };                                 \
    klass->skeleton_type = (skeleton);                                                             \
    klass->methods = methods;                                                                      \
    klass->start = (start_func);                                                                   \
    klass->update = (update_func);                                                                 \
  }

G_END_DECLS
