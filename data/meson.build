install_data('offhookd.conf', install_dir: get_option('sysconfdir') / 'offhook')
