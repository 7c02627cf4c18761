unit_tests += {
  'modem-name': {'sources': files('test-modem-name.c'), 'dependencies': udev_dep},
  'port-table': {'sources': files('test-port-table.c'), 'dependencies': udev_dep},
}
