foreach name : ['description', 'tel-uri', 'vcard']
  unit_tests += {'bridge-' + name: {'sources': files('test-@0@.c'.format(name)), 'dependencies': bridge_dep}}
endforeach
