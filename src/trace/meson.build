lib_sources += files(
  'bus.c',
  'trace.c',
)
