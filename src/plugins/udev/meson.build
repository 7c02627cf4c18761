udev_deps = [core_dep, dependency('gudev-1.0', version: '>= 232')]

udev_lib = static_library(
  'oh-udev',
  'oh-modem-name.c',
  'oh-port-table.c',
  'oh-sleep-monitor.c',
  'oh-udev-monitor.c',
  'oh-udev-port.c',
  dependencies: udev_deps,
)
udev_dep = declare_dependency(link_with: udev_lib, dependencies: udev_deps)

install_data(
  meson.project_source_root() / 'data' / '78-offhook.rules',
  install_dir: prefix / 'lib' / 'udev' / 'rules.d',
)
