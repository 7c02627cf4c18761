# What needs no bus, so that unit tests and fuzzers can link it.
cli_lib = static_library(
  'oh-cli',
  'import/oh-cell.c',
  'import/oh-csv.c',
  'import/oh-decode.c',
  'import/oh-import.c',
  'import/oh-layout.c',
  'import/oh-table.c',
  'import/oh-vcard.c',
  'oh-record.c',
  'oh-text.c',
  dependencies: [common_dep, json_dep],
)

cli_dep = declare_dependency(link_with: cli_lib, dependencies: [common_dep, json_dep])

offhookctl = executable(
  'offhookctl',
  'main.c',
  'oh-calls.c',
  'oh-cli.c',
  'oh-cmd-block.c',
  'oh-cmd-control.c',
  'oh-cmd-dial.c',
  'oh-cmd-dialer.c',
  'oh-cmd-filters.c',
  'oh-cmd-import.c',
  'oh-cmd-lines.c',
  'oh-cmd-log.c',
  'oh-cmd-monitor.c',
  'oh-cmd-status.c',
  'oh-cmd-trace.c',
  'oh-commands.c',
  'oh-failure.c',
  'oh-help.c',
  'oh-output.c',
  'oh-pages.c',
  dependencies: [cli_dep, telecom_dbus_dep, in_call_dbus_dep],
  install: true,
)
