lib_sources += files('name.c', 'text.c')
