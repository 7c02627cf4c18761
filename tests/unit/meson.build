# Each folder adds entries of the form 'name': {'sources': files(…), 'dependencies': […]}.
unit_tests = {}

foreach dir : ['common', 'numbers', 'core', 'filters', 'store', 'udev', 'at', 'qmi', 'services', 'trace', 'daemon', 'ui-bridge', 'cli', 'sim']
  if fs.exists(dir / 'meson.build')
    subdir(dir)
  endif
endforeach

foreach name, args : unit_tests
  test(
    name,
    executable('test-' + name, kwargs: args),
    env: ['G_DEBUG=gc-friendly', 'G_SLICE=always-malloc', 'LC_ALL=C.UTF-8'],
    protocol: 'tap',
    suite: 'unit',
    timeout: 180,
  )
endforeach
