viewer_tests = files(
  '../container/fixtures.c',
  'camera.c',
  'debugger.c',
  'files.c',
  'panels.c',
  'picking.c',
  'rig.c',
  'saving.c',
  'ui.c',
  'views.c',
)
if has_viewer and find_program('Xvfb', required: false).found() and find_program('xdotool', required: false).found()
  viewer_tests += files('window.c')
endif

test(
  'viewer',
  executable('test-viewer', viewer_tests, dependencies: [support_dep, viewer_dep], c_args: '-D_XOPEN_SOURCE=700'),
  env: test_environment,
  depends: [gxscope_program, viewer_programs],
  timeout: 300,
)
