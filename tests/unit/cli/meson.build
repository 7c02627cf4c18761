unit_tests += {
  'cli-import': {'sources': files('test-import.c'), 'dependencies': cli_dep},
  'cli-record': {'sources': files('test-record.c'), 'dependencies': cli_dep},
}
