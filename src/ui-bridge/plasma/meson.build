bridge_sources += files(
  'oh-plasma-calls.c',
  'oh-plasma-devices.c',
  'oh-plasma-history.c',
  'oh-plasma-presenter.c',
  'oh-plasma-programs.c',
  'oh-plasma-record.c',
  'oh-plasma-ussd.c',
  'oh-plasma.c',
)

# Only the introspection data: one table serves all four interfaces, so skeletons would add nothing.
foreach file, mode : {'oh-plasma-dbus.h': 'header', 'oh-plasma-dbus.c': 'body'}
  bridge_sources += custom_target(
    input: 'org.kde.telephony.xml',
    output: file,
    command: [
      find_program('gdbus-codegen'),
      '--interface-info-' + mode,
      '--interface-prefix=org.kde.telephony.',
      '--c-namespace=OhPlasma',
      '--output=@OUTPUT@',
      '@INPUT@',
    ],
  )
endforeach

bridge_deps += declare_dependency(include_directories: include_directories('.'))
