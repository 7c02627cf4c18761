# It links to nothing of ours: offhookd provides the oh_* symbols.
shared_module('ringing-driver', 'ringing-driver.c', dependencies: gio_dep, include_directories: top_inc)
