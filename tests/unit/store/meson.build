foreach name : ['store', 'call-log']
  unit_tests += {
    name: {
      'sources': files('test-@0@.c'.format(name), 'store-fixture.c'),
      'dependencies': core_dep,
      'c_args': '-DFIXTURE_DIR="@0@"'.format(meson.current_source_dir()),
    },
  }
endforeach
