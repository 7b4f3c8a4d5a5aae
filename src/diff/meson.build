lib_sources += files(
  'commands.c',
  'describe.c',
  'explain.c',
  'owners.c',
  'pixels.c',
  'screenshot.c',
  'uploads.c',
)
