ofono_xml = []
foreach name : [
  'CallBarring',
  'CallForwarding',
  'CallSettings',
  'CallVolume',
  'Manager',
  'MessageWaiting',
  'Modem',
  'NetworkRegistration',
  'SimManager',
  'SupplementaryServices',
  'VoiceCall',
  'VoiceCallManager',
]
  ofono_xml += files('../../../data/dbus/org.ofono.@0@.xml'.format(name))
endforeach
install_data(ofono_xml, install_dir: get_option('datadir') / 'dbus-1' / 'interfaces')

# org.ofono.Modem is OhOfonoDBusModem, with functions oh_ofono_dbus_modem_*.
ofono_generated = gnome.gdbus_codegen(
  'oh-ofono-dbus',
  sources: ofono_xml,
  interface_prefix: 'org.ofono.',
  namespace: 'Oh_Ofono_DBus',
  extra_args: ['--glib-min-required=2.64'],
)

ofono_lib = static_library(
  'oh-ofono',
  'oh-ofono-args.c',
  'oh-ofono-barring.c',
  'oh-ofono-bus.c',
  'oh-ofono-call-control.c',
  'oh-ofono-call.c',
  'oh-ofono-calls.c',
  'oh-ofono-error.c',
  'oh-ofono-forwarding.c',
  'oh-ofono-mmi-reply.c',
  'oh-ofono-modem.c',
  'oh-ofono-network.c',
  'oh-ofono-service.c',
  'oh-ofono-settings.c',
  'oh-ofono-sim.c',
  'oh-ofono-ussd.c',
  'oh-ofono-view.c',
  'oh-ofono-voicemail.c',
  'oh-ofono-volume.c',
  ofono_generated,
  dependencies: core_dep,
)

ofono_dep = declare_dependency(link_with: ofono_lib, dependencies: core_dep)
