lib_sources += files(
  'decode.c',
  'pairing.c',
)
