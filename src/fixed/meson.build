lib_sources += files('fixed.c')
