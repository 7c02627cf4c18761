trace_deps = [core_dep, telecom_dbus_dep]

trace_lib = static_library(
  'oh-trace',
  'oh-at-mask.c',
  'oh-pseudonyms.c',
  'oh-qmi-mask.c',
  'oh-trace-recorder.c',
  'oh-trace-view.c',
  'oh-trace-writer.c',
  dependencies: trace_deps,
)
trace_dep = declare_dependency(link_with: trace_lib, dependencies: trace_deps)
