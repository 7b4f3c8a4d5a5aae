lib_sources += files(
  'palette.c',
  'quantize.c',
)
