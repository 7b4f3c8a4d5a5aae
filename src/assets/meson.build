lib_sources += files(
  'assets.c',
  'beside.c',
  'formats.c',
  'loading.c',
)
