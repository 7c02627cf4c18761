foreach name : ['address', 'call-list', 'ring-all', 'tracker']
  unit_tests += {name: {'sources': files('test-@0@.c'.format(name)), 'dependencies': core_dep}}
endforeach
