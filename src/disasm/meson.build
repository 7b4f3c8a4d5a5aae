lib_sources += files(
  'disasm.c',
  'listing.c',
  'model.c',
  'sprite.c',
)
