unit_tests += {'numbers': {'sources': files('test-numbers.c'), 'dependencies': numbers_dep}}
