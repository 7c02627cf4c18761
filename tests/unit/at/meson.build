at_fixture = static_library(
  'at-fixture',
  'driver-fixture.c',
  'scripted-modem.c',
  dependencies: at_dep,
)

foreach name : ['driver', 'operations', 'parsers', 'queue', 'services']
  unit_tests += {
    'at-' + name: {
      'sources': files('test-@0@.c'.format(name)),
      'link_with': at_fixture,
      'dependencies': at_dep,
    },
  }
endforeach
