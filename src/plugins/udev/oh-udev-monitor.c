/* SPDX-License-Identifier: LGPL-2.1-or-later */

#define G_LOG_DOMAIN "OhUdev"

#include "plugins/udev/oh-udev-monitor.h"

#include "plugins/udev/oh-modem-name.h"
#include "plugins/udev/oh-port-table.h"
#include "plugins/udev/oh-udev-port.h"

/* Ports come and go one by one. This is how long a modem with only some of them waits for more. */
#define SETTLE_MS 500

static const char *const subsystems[] = { "tty", "usbmisc", "wwan", NULL };

typedef struct {
  OhModemRegistry *registry;
  char *name;
  GHashTable *ports; /* sysfs path → OhUdevPort */
  guint settle_timer;
} Modem;

struct _OhUdevMonitor {
  GObject parent_instance;
  OhModemRegistry *registry;
  GKeyFile *table;
  GUdevClient *client;
  GHashTable *modems; /* name → Modem */
};

G_DEFINE_FINAL_TYPE (OhUdevMonitor, oh_udev_monitor, G_TYPE_OBJECT)

static void
modem_free (gpointer data)
{
  Modem *modem = data;

  g_clear_handle_id (&modem->settle_timer, g_source_remove);
  g_hash_table_unref (modem->ports);
  g_free (modem->name);
  g_free (modem);
}

static void
publish (Modem *modem)
{
  g_autoptr (OhModemSpec) spec = oh_modem_spec_new (modem->name);
  g_autoptr (GList) ports =
      g_list_sort (g_hash_table_get_values (modem->ports), (GCompareFunc) oh_udev_port_compare);
  const OhUdevPort *best = ports->data;

  spec->family = g_strdup (best->family);
  spec->sysfs_path = g_strdup (best->modem_path);
  for (GList *item = ports; item != NULL; item = item->next) {
    const OhUdevPort *port = item->data;

    if (port->ours)
      oh_modem_spec_add_port (spec, port->protocol, port->node);
  }

  g_clear_handle_id (&modem->settle_timer, g_source_remove);
  oh_modem_registry_update (modem->registry, spec);
}

static void
on_settled (gpointer user_data)
{
  Modem *modem = user_data;

  modem->settle_timer = 0;
  publish (modem);
}

static void
publish_later (Modem *modem)
{
  if (modem->settle_timer == 0)
    modem->settle_timer = g_timeout_add_once (SETTLE_MS, on_settled, modem);
}

static gboolean
has_port (gpointer name, gpointer modem, gpointer sysfs_path)
{
  return g_hash_table_contains (((Modem *) modem)->ports, sysfs_path);
}

static gboolean
is_port_of (gpointer sysfs_path, gpointer port, gpointer modem_path)
{
  return g_str_equal (((OhUdevPort *) port)->modem_path, modem_path);
}

static gboolean
is_at_path (gpointer name, gpointer modem, gpointer modem_path)
{
  return g_hash_table_find (((Modem *) modem)->ports, is_port_of, modem_path) != NULL;
}

static char *
choose_name (OhUdevMonitor *self, const OhUdevPort *port)
{
  const Modem *known = g_hash_table_find (self->modems, is_at_path, port->modem_path);
  g_autofree char *name = NULL;

  if (port->name != NULL)
    return g_strdup (port->name);
  if (known != NULL)
    return g_strdup (known->name);

  name = oh_modem_name_derive (port->family, port->serial, port->modem_path);
  /* Two modems with one serial number, or with one hash. */
  while (g_hash_table_contains (self->modems, name)) {
    g_autofree char *taken = g_steal_pointer (&name);

    name = oh_modem_name_derive (taken, NULL, port->modem_path);
  }
  return g_steal_pointer (&name);
}

static Modem *
ensure_modem (OhUdevMonitor *self, const char *name)
{
  Modem *modem = g_hash_table_lookup (self->modems, name);

  if (modem == NULL) {
    modem = g_new0 (Modem, 1);
    modem->registry = self->registry;
    modem->name = g_strdup (name);
    modem->ports =
        g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) oh_udev_port_free);
    g_hash_table_insert (self->modems, modem->name, modem);
  }
  return modem;
}

static void
remove_port (OhUdevMonitor *self, Modem *modem, const char *sysfs_path)
{
  g_hash_table_remove (modem->ports, sysfs_path);
  if (g_hash_table_size (modem->ports) > 0) {
    publish_later (modem);
  } else {
    g_debug ("Modem %s has gone", modem->name);
    oh_modem_registry_remove (self->registry, modem->name);
    g_hash_table_remove (self->modems, modem->name);
  }
}

/* By the time of a removal, sysfs has nothing left to say: only the path identifies the port. */
static void
on_uevent (OhUdevMonitor *self, const char *action, GUdevDevice *device)
{
  const char *path = g_udev_device_get_sysfs_path (device);
  Modem *old = g_hash_table_find (self->modems, has_port, (gpointer) path);
  OhUdevPort *port =
      g_str_equal (action, "remove") ? NULL : oh_udev_port_identify (device, self->table);
  g_autofree char *name = port != NULL ? choose_name (self, port) : NULL;
  Modem *modem;

  if (old != NULL && g_strcmp0 (old->name, name) != 0)
    remove_port (self, old, path);
  if (port == NULL)
    return;

  g_debug ("%s is a port of modem %s", port->node, name);
  modem = ensure_modem (self, name);
  g_hash_table_insert (modem->ports, g_strdup (path), port);
  if (g_hash_table_size (modem->ports) == port->n_ports)
    publish (modem);
  else
    publish_later (modem);
}

static void
add_present_ports (OhUdevMonitor *self, const char *subsystem)
{
  g_autolist (GUdevDevice) devices = g_udev_client_query_by_subsystem (self->client, subsystem);
  gboolean has_rules = g_file_test ("/run/udev/data", G_FILE_TEST_IS_DIR);

  for (GList *item = devices; item != NULL; item = item->next) {
    /* Until its rules have run, we cannot tell whose a port is. An event will follow. */
    if (!has_rules || g_udev_device_get_is_initialized (item->data))
      on_uevent (self, "add", item->data);
  }
}

static void
oh_udev_monitor_finalize (GObject *object)
{
  OhUdevMonitor *self = OH_UDEV_MONITOR (object);

  g_object_unref (self->client);
  g_hash_table_unref (self->modems);
  g_key_file_unref (self->table);
  g_object_unref (self->registry);
  G_OBJECT_CLASS (oh_udev_monitor_parent_class)->finalize (object);
}

static void
oh_udev_monitor_class_init (OhUdevMonitorClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_udev_monitor_finalize;
}

static void
oh_udev_monitor_init (OhUdevMonitor *self)
{
  self->modems = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, modem_free);
}

OhUdevMonitor *
oh_udev_monitor_new (OhModemRegistry *registry)
{
  OhUdevMonitor *self = g_object_new (OH_TYPE_UDEV_MONITOR, NULL);
  g_autoptr (GList) modems = NULL;

  self->registry = g_object_ref (registry);
  self->table = oh_port_table_load ();
  self->client = g_udev_client_new (subsystems);
  g_signal_connect_object (self->client, "uevent", G_CALLBACK (on_uevent), self, G_CONNECT_SWAPPED);

  for (guint i = 0; subsystems[i] != NULL; i++)
    add_present_ports (self, subsystems[i]);

  /* A call may be ringing already. */
  modems = g_hash_table_get_values (self->modems);
  for (GList *item = modems; item != NULL; item = item->next)
    publish (item->data);
  return self;
}
