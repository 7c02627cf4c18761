core_sources += files(
  'oh-call-log.c',
  'oh-db.c',
  'oh-log-entry.c',
  'oh-log-selection.c',
  'oh-log-table.c',
  'oh-store-file.c',
  'oh-store.c',
)
core_deps += [dependency('sqlite3', version: '>= 3.38'), numbers_dep]
