lib_sources += files(
  'file.c',
  'path.c',
  'text.c',
)
