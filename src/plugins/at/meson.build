at_lib = static_library(
  'oh-at',
  'oh-at-calls.c',
  'oh-at-connect.c',
  'oh-at-dial.c',
  'oh-at-driver.c',
  'oh-at-family.c',
  'oh-at-fields.c',
  'oh-at-listener.c',
  'oh-at-operations.c',
  'oh-at-port.c',
  'oh-at-queue.c',
  'oh-at-reply.c',
  'oh-at-report.c',
  'oh-at-send.c',
  'oh-at-sim-file.c',
  'oh-at-splitter.c',
  'oh-at-status.c',
  'oh-at-sync.c',
  dependencies: core_dep,
)

at_dep = declare_dependency(link_with: at_lib, dependencies: core_dep)
