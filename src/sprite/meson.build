lib_sources += files(
  'blend.c',
  'draw.c',
  'export.c',
  'quads.c',
  'skins.c',
  'sprite.c',
  'survey.c',
  'timeline.c',
  'view.c',
)
