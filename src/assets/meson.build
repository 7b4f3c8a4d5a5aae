lib_sources += files(
  'assets.c',
  'beside.c',
  'formats.c',
  'load_gom.c',
  'load_nitro.c',
  'load_ninja.c',
  'loading.c',
  'texture_search.c',
  'unknown.c',
)
