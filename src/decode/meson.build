lib_sources += files(
  'fields.c',
  'layouts.c',
  'names.c',
  'numbers.c',
)
