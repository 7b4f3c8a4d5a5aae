lib_sources += files(
  'affine.c',
  'batch.c',
  'blend.c',
  'distinct.c',
  'draft.c',
  'lists.c',
  'palette.c',
  'quantize.c',
  'strips.c',
  'textures.c',
)
