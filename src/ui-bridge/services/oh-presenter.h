/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "ui-bridge/oh-bridge.h"
#include "ui-bridge/services/oh-description.h"

G_BEGIN_DECLS

/* The bridge's end of one in-call service. It lives as long as the service's description.
 *
 * This class starts the service by its bus name, notices its death, keeps the time, and works out
 * what has changed. A subclass speaks the service's protocol.
 *
 * Signal "changed" (): the status did, or whether the service runs. */
#define OH_TYPE_PRESENTER (oh_presenter_get_type ())
G_DECLARE_DERIVABLE_TYPE (OhPresenter, oh_presenter, OH, PRESENTER, GObject)

struct _OhPresenterClass {
  GObjectClass parent_class;

  /* The service runs and has calls to show: see oh_presenter_get_calls(). Must lead to
   * oh_presenter_acknowledge() or oh_presenter_fail(). */
  void (*bind) (OhPresenter *self);
  /* Optional. One change between bind and unbind, as for an OhUiCallFunc. */
  void (*update) (OhPresenter *self, OhUiCall *before, OhUiCall *after);
  /* Optional. Comes every second while a call rings. */
  void (*probe) (OhPresenter *self);
  /* Optional. Ends each bind. The owner is NULL if the service has died. */
  void (*unbind) (OhPresenter *self);

  /* Shows the number of a tel: link, bound or not, and returns a boolean through @task. If
   * @delicate, no call may be placed until the user says so. After an error, the built-in UI shows
   * the number. */
  void (*open_number) (OhPresenter *self, const char *number, gboolean delicate, GTask *task);
};

typedef enum {
  OH_PRESENTER_IDLE,
  OH_PRESENTER_STARTING,
  OH_PRESENTER_READY,
  OH_PRESENTER_FAILED, /* the next UI has the calls, until this one acknowledges after all */
} OhPresenterStatus;

/* Makes an object of the subclass @type, which takes @description. */
OhPresenter *oh_presenter_new (GType type, const OhBridge *bridge, OhDescription *description);

const OhBridge *oh_presenter_get_bridge (OhPresenter *self);
const OhDescription *oh_presenter_get_description (OhPresenter *self);
OhPresenterStatus oh_presenter_get_status (OhPresenter *self);
/* The service's unique name, or NULL if it does not run. */
const char *oh_presenter_get_owner (OhPresenter *self);
/* Whether this is between bind and unbind. */
gboolean oh_presenter_is_bound (OhPresenter *self);
/* The OhUiCalls that the service should show. */
GPtrArray *oh_presenter_get_calls (OhPresenter *self);

/* For the binder: starts the service if need be, and gives it exactly @calls. */
void oh_presenter_show (OhPresenter *self, GPtrArray *calls);
void oh_presenter_stop (OhPresenter *self);

/* For subclasses. The service has shown signs of life, or has not. */
void oh_presenter_acknowledge (OhPresenter *self);
void oh_presenter_fail (OhPresenter *self, const char *reason);
/* Starts the deadline for another acknowledgement, unless one is running. */
void oh_presenter_expect (OhPresenter *self);
/* Cancelled at unbind. */
GCancellable *oh_presenter_get_cancellable (OhPresenter *self);

G_END_DECLS
