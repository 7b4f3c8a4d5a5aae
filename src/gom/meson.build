lib_sources += files(
  'binary.c',
  'chunks.c',
  'clips.c',
  'convert.c',
  'file.c',
  'lexer.c',
  'lines.c',
  'materials.c',
  'names.c',
  'rig.c',
  'skeleton.c',
  'text.c',
  'text_layout.c',
  'validate.c',
)
lib_dependencies += dependency('libmd')
