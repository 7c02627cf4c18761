foreach name : ['mmi', 'sim-file', 'ussd-text']
  unit_tests += {name: {'sources': files('test-@0@.c'.format(name)), 'dependencies': core_dep}}
endforeach
