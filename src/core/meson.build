core_sources = files('oh-call-info.c', 'oh-driver.c', 'oh-modem-spec.c')
core_deps = [common_dep]

# Each adds to the two lists above.
foreach dir : ['store', 'filters', 'modems', 'services']
  if fs.exists(dir / 'meson.build')
    subdir(dir)
  endif
endforeach

core_lib = static_library('oh-core', core_sources, dependencies: core_deps)
core_dep = declare_dependency(link_with: core_lib, dependencies: core_deps)
