unit_tests += {
  'at-mask': {'sources': files('test-at-mask.c'), 'dependencies': trace_dep},
  'qmi-mask': {'sources': files('test-qmi-mask.c'), 'dependencies': trace_dep},
}
