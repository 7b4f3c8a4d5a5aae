lib_sources += files(
  'assets.c',
  'beside.c',
  'formats.c',
  'load_gom.c',
  'loading.c',
)
