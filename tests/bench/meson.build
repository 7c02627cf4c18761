# Built on request, by scripts/bench.
alias_target(
  'bench',
  executable('probe', 'probe.c', dependencies: gio_dep, build_by_default: false),
  executable('in-call-service', 'in-call-service.c', dependencies: gio_dep, build_by_default: false),
  shared_module('stamp', 'stamp.c', dependencies: gio_dep, build_by_default: false),
)
