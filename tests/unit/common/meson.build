foreach name : ['config', 'log']
  unit_tests += {name: {'sources': files('test-@0@.c'.format(name)), 'dependencies': common_dep}}
endforeach
