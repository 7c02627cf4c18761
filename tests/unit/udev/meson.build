unit_tests += {
  'modem-link': {'sources': files('test-modem-link.c'), 'dependencies': core_dep},
  'modem-name': {'sources': files('test-modem-name.c'), 'dependencies': udev_dep},
  'port-table': {'sources': files('test-port-table.c'), 'dependencies': udev_dep},
}
