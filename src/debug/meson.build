lib_sources += files(
  'breakpoints.c',
  'conditions.c',
  'debugger.c',
  'picture.c',
  'record.c',
  'report_geometry.c',
  'report_pixel.c',
  'report_state.c',
  'shell.c',
  'survey.c',
  'words.c',
  'writer.c',
)
