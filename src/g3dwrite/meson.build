lib_sources += files(
  'animations.c',
  'dictionary.c',
  'file.c',
  'joints.c',
  'list_packer.c',
  'model.c',
  'textures.c',
  'writer.c',
)
