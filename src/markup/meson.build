lib_sources += files('markup.c')
