lib_sources += files(
  'arena.c',
  'buffer.c',
  'error.c',
  'escape.c',
  'likeness.c',
  'number.c',
  'reader.c',
  'utf8.c',
)
