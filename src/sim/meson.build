sim_generated = gnome.gdbus_codegen(
  'oh-sim-dbus',
  sources: meson.project_source_root() / 'data/dbus/org.offhook.Simulator1.xml',
  interface_prefix: 'org.offhook.',
  namespace: 'Oh_DBus',
  autocleanup: 'all',
  extra_args: ['--glib-min-required=2.64'],
)

sim_sources = files(
  'at/oh-sim-at-calls.c',
  'at/oh-sim-at-card.c',
  'at/oh-sim-at-dispatch.c',
  'at/oh-sim-at-general.c',
  'at/oh-sim-at-locks.c',
  'at/oh-sim-at-network.c',
  'at/oh-sim-at-parser.c',
  'at/oh-sim-at-reports.c',
  'at/oh-sim-at-supplements.c',
  'at/oh-sim-at-ussd.c',
  'at/oh-sim-at-vendors.c',
  'at/oh-sim-at.c',
  'model/oh-sim-call-rules.c',
  'model/oh-sim-calls.c',
  'model/oh-sim-card.c',
  'model/oh-sim-files.c',
  'model/oh-sim-modem.c',
  'model/oh-sim-settings.c',
  'model/oh-sim-supplements.c',
  'model/oh-sim-text.c',
  'model/oh-sim-ussd.c',
  'oh-sim-device.c',
  'oh-sim-endpoint.c',
  'oh-sim-modem-view.c',
  'oh-sim-port.c',
  'oh-sim-remote.c',
  'oh-sim-script.c',
  'oh-sim-service.c',
  'replay/oh-sim-replay-wire.c',
  'replay/oh-sim-replay.c',
  'replay/oh-sim-trace.c',
)
sim_deps = [common_dep]

subdir('qmi')

sim_dep = declare_dependency(
  link_with: static_library('oh-sim', sim_sources, sim_generated, dependencies: sim_deps),
  dependencies: sim_deps,
)

executable('offhook-sim', 'main.c', dependencies: sim_dep, install: true)
