# ../gxscope builds these, since the window's program has to lie beside gxscope.
viewer_include = include_directories('.')

# These need no window system, so they are tested without one.
viewer_sources = files(
  'panels/bars.c',
  'panels/canvas.c',
  'panels/check.c',
  'panels/debug.c',
  'panels/files.c',
  'panels/keys.c',
  'panels/parts.c',
  'panels/scene.c',
  'panels/screen.c',
  'panels/textures.c',
  'panels/welcome.c',
  'state/camera.c',
  'state/catalog.c',
  'state/document.c',
  'state/export.c',
  'state/findings.c',
  'state/gallery.c',
  'state/inspector.c',
  'state/parts.c',
  'state/playback.c',
  'state/reference.c',
  'state/refresh.c',
  'state/staging.c',
  'state/viewer.c',
  'state/views.c',
  'state/watch.c',
  'ui/paint.c',
  'ui/text.c',
  'ui/ui.c',
  'ui/widgets.c',
)

window_sources = files('sdl/events.c', 'sdl/fonts.c', 'sdl/main.c', 'sdl/window.c')
window_dependencies = [
  dependency('sdl2', version: '>=2.0.22', required: get_option('viewer'), include_type: 'system'),
  dependency('SDL2_ttf', version: '>=2.0.18', required: get_option('viewer'), include_type: 'system'),
  dependency('fontconfig', required: get_option('viewer'), include_type: 'system'),
]
has_viewer = true
foreach library : window_dependencies
  has_viewer = has_viewer and library.found()
endforeach
