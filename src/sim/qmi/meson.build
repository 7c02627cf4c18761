sim_sources += files(
  'oh-sim-qmi-card.c',
  'oh-sim-qmi-control.c',
  'oh-sim-qmi-device.c',
  'oh-sim-qmi-supplements.c',
  'oh-sim-qmi-voice.c',
  'oh-sim-qmi.c',
  'oh-sim-qmux.c',
)
