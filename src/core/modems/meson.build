quirks_dir = meson.project_source_root() / 'data' / 'quirks'
quirks_files = []
quirks_entries = ''
foreach name : ['at.quirks', 'ports.quirks', 'qmi.quirks']
  if fs.exists(quirks_dir / name)
    quirks_files += files(quirks_dir / name)
    quirks_entries += '<file>@0@</file>'.format(name)
  endif
endforeach

core_sources += gnome.compile_resources(
  'oh-quirks-resource',
  configure_file(
    input: 'quirks.gresource.xml.in',
    output: 'quirks.gresource.xml',
    configuration: {'FILES': quirks_entries},
  ),
  source_dir: quirks_dir,
  dependencies: quirks_files,
  c_name: 'oh_quirks',
)

core_sources += files(
  'oh-modem-link.c',
  'oh-modem-registry.c',
  'oh-quirks.c',
  'oh-spare-port.c',
  'oh-traffic.c',
)
