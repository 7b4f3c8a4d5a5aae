lib_sources += files(
  'format.c',
  'lost_parts.c',
  'name.c',
  'parser.c',
  'read_animation.c',
  'read_file.c',
  'read_model.c',
  'read_textures.c',
  'sbc.c',
)
