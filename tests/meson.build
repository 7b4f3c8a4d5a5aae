check_dep = dependency('check')
support_include = include_directories('.')
support_lib = static_library(
  'test-support',
  files('support/runner.c', 'support/sandbox.c'),
  c_args: '-D_XOPEN_SOURCE=700',
  include_directories: support_include,
  dependencies: [check_dep, internal_dep],
)
support_dep = declare_dependency(
  link_with: support_lib,
  include_directories: support_include,
  dependencies: [check_dep, internal_dep, dependency('jansson')],
)

# Each folder adds its suite: a name and its sources. A suite is one program.
suites = {}
subdir('base')
subdir('hw')
subdir('platform')
subdir('text')
subdir('image')
subdir('markup')
subdir('container')
subdir('ninja')
subdir('trace')
subdir('g3d')
subdir('stage')
subdir('debug')
subdir('check')
subdir('profile')
subdir('mesh')
subdir('g3dwrite')
subdir('nitro')
subdir('gom')
subdir('diff')
subdir('golden')
subdir('pictures')
subdir('samples')
subdir('examples')
subdir('fuzz')
subdir('safety')

test_environment = {
  'GXSCOPE_PROGRAM': gxscope_program.full_path(),
  'GXSCOPE_SOURCE': meson.project_source_root(),
}
foreach name, sources : suites
  test(
    name,
    executable('test-' + name, sources, dependencies: support_dep, include_directories: hw_include),
    env: test_environment,
    depends: gxscope_program,
    timeout: 300,
  )
endforeach

# This suite links the viewer, and starts its program.
subdir('viewer')
