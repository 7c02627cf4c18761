unit_tests += {'log': {'sources': files('test-log.c'), 'dependencies': common_dep}}
