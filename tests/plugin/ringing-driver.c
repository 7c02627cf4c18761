/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The smallest driver that can be loaded from outside. For the port ringing:NUMBER, its modem has a
 * call from that number until it is ended. */

#include "common/oh-error.h"
#include "core/oh-driver.h"

G_DECLARE_FINAL_TYPE (RingingDriver, ringing_driver, RINGING, DRIVER, OhDriver)

struct _RingingDriver {
  OhDriver parent_instance;
  char *caller;
};

G_DEFINE_DYNAMIC_TYPE (RingingDriver, ringing_driver, OH_TYPE_DRIVER)

static void
ringing_driver_open (OhDriver *driver, const OhModemSpec *spec, GTask *task)
{
  RINGING_DRIVER (driver)->caller = g_strdup (((OhPort *) spec->ports->pdata[0])->address);
  oh_driver_get_status (driver)->radio_on = TRUE;
  g_task_return_boolean (task, TRUE);
  g_object_unref (task);
}

static void
ringing_driver_close (OhDriver *driver, GTask *task)
{
  g_clear_pointer (&RINGING_DRIVER (driver)->caller, g_free);
  g_task_return_boolean (task, TRUE);
  g_object_unref (task);
}

static void
ringing_driver_list_calls (OhDriver *driver, gboolean urgent, GTask *task)
{
  const char *caller = RINGING_DRIVER (driver)->caller;
  GPtrArray *calls = oh_call_info_array_new ();

  if (caller != NULL) {
    OhCallInfo *row = oh_call_info_new ();

    row->index = 1;
    row->state = OH_CALL_STATE_INCOMING;
    row->number = g_strdup (caller);
    g_ptr_array_add (calls, row);
  }
  g_task_return_pointer (task, calls, (GDestroyNotify) g_ptr_array_unref);
  g_object_unref (task);
}

static void
ringing_driver_operate (OhDriver *driver, const OhOp *op, GTask *task)
{
  if (op->kind == OH_OP_END) {
    g_clear_pointer (&RINGING_DRIVER (driver)->caller, g_free);
    g_task_return_boolean (task, TRUE);
  } else {
    g_task_return_new_error (task, OH_ERROR, OH_ERROR_NOT_SUPPORTED, "This modem only rings");
  }
  g_object_unref (task);
}

static void
ringing_driver_class_init (RingingDriverClass *klass)
{
  OhDriverClass *driver_class = OH_DRIVER_CLASS (klass);

  driver_class->open = ringing_driver_open;
  driver_class->close = ringing_driver_close;
  driver_class->list_calls = ringing_driver_list_calls;
  driver_class->operate = ringing_driver_operate;
}

static void
ringing_driver_class_finalize (RingingDriverClass *klass)
{
}

static void
ringing_driver_init (RingingDriver *self)
{
}

void
g_io_module_load (GIOModule *module)
{
  ringing_driver_register_type (G_TYPE_MODULE (module));
  g_io_extension_point_implement (OH_DRIVER_EXTENSION_POINT, ringing_driver_get_type (), "ringing",
                                  0);
}

void
g_io_module_unload (GIOModule *module)
{
}
