records_deps = [core_dep, telecom_dbus_dep]

records_dep = declare_dependency(
  link_with: static_library(
    'oh-records',
    'oh-bus-contacts.c',
    'oh-call-log-api.c',
    'oh-filters-api.c',
    'oh-page.c',
    'oh-records-api.c',
    'oh-rules-api.c',
    'oh-screener.c',
    'oh-screeners.c',
    dependencies: records_deps,
  ),
  dependencies: records_deps,
)
