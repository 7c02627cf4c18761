in_call_xml = files(
  '../../data/dbus/org.offhook.InCall1.xml',
  '../../data/dbus/org.offhook.InCallService1.xml',
)

# org.offhook.InCall1 is OhDBusInCall1, with functions oh_dbus_in_call1_*.
in_call_generated = gnome.gdbus_codegen(
  'oh-in-call-dbus',
  sources: in_call_xml[0],
  interface_prefix: 'org.offhook.',
  namespace: 'Oh_DBus',
  autocleanup: 'all',
  extra_args: ['--glib-min-required=2.64'],
)

in_call_dbus_dep = declare_dependency(
  link_with: static_library('oh-in-call-dbus', in_call_generated, dependencies: gio_dep),
  sources: in_call_generated[1],
  dependencies: gio_dep,
  include_directories: include_directories('.'),
)
