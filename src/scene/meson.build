lib_sources += files(
  'camera.c',
  'scene.c',
  'settings.c',
)
