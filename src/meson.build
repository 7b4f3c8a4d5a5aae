lib_sources = []
lib_dependencies = [
  hw_dep,
  cc.find_library('m', required: false),
]

subdir('base')
subdir('fixed')
subdir('g3d')
subdir('g3dwrite')
subdir('g3dbuild')
subdir('scene')
subdir('platform')
subdir('io')
subdir('image')
subdir('markup')
subdir('decode')
subdir('trace')
subdir('pixels')
subdir('mesh')
subdir('gom')
subdir('nitro')
subdir('debug')
subdir('textures')
subdir('disasm')
subdir('container')
subdir('assets')
subdir('runtime')
subdir('stage')
subdir('profile')
subdir('check')
subdir('ninja')
subdir('sprite')

src_include = include_directories('.')
gxscope_lib = library(
  'gxscope',
  lib_sources,
  c_args: '-DGXS_VERSION="@0@"'.format(meson.project_version()),
  include_directories: src_include,
  dependencies: lib_dependencies,
  version: meson.project_version(),
  install: true,
)
gxscope_dep = declare_dependency(link_with: gxscope_lib, dependencies: hw_dep)

# The tests reach the library's internal headers too.
internal_dep = declare_dependency(include_directories: src_include, dependencies: [gxscope_dep, lib_dependencies])
