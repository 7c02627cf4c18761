project(
  'offhook',
  'c',
  'cpp',
  version: '0.1.0',
  license: 'LGPL-2.1-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'cpp_std=c++17', 'warning_level=2', 'buildtype=debugoptimized'],
)

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

prefix = get_option('prefix')
pkgdatadir = prefix / get_option('datadir') / 'offhook'
pkglibdir = prefix / get_option('libdir') / 'offhook'

gio_dep = [dependency('gio-2.0', version: '>= 2.74'), dependency('gio-unix-2.0')]
json_dep = dependency('json-glib-1.0')

config = configuration_data()
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('PACKAGE_VERSION', meson.project_version())
config.set_quoted('LOCALEDIR', prefix / get_option('localedir'))
config.set_quoted('PKGDATADIR', pkgdatadir)
config.set_quoted('PKGLIBDIR', pkglibdir)
config.set_quoted('PKGSYSCONFDIR', prefix / get_option('sysconfdir') / 'offhook')
config.set_quoted('PKGSTATEDIR', prefix / get_option('localstatedir') / 'lib' / 'offhook')
configure_file(output: 'config.h', configuration: config)

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_USE_STRUCTURED',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  # Callbacks take their parameters from GLib, used or not.
  '-Wno-unused-parameter',
  language: ['c', 'cpp'],
)
add_project_arguments(
  cc.get_supported_arguments('-Wformat=2', '-Wmissing-prototypes', '-Wshadow', '-Wvla'),
  language: 'c',
)

top_inc = include_directories('.', 'src')

foreach dir : [
  'data',
  'data/dbus',
  'src/common',
  'src/core',
  'src/plugins/udev',
  'src/plugins/at',
  'src/plugins/qmi',
  'src/plugins/ofono',
  'src/plugins/trace',
  'src/daemon',
  'src/ui-bridge',
  'src/cli',
  'src/sim',
  'tests/unit',
  'tests/fuzz',
  'tests/plugin',
  'tests/bench',
]
  subdir(dir)
endforeach
