core_sources += files(
  'oh-gsm-text.c',
  'oh-mmi-run.c',
  'oh-mmi.c',
  'oh-service-driver.c',
  'oh-services-requests.c',
  'oh-services.c',
  'oh-sim-contents.c',
  'oh-sim-file.c',
  'oh-supplement.c',
  'oh-ussd-text.c',
  'oh-ussd.c',
)
