core_sources += files(
  'oh-gsm-text.c',
  'oh-mmi.c',
  'oh-service-driver.c',
  'oh-sim-file.c',
  'oh-supplement.c',
  'oh-ussd-text.c',
)
