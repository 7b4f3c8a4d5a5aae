lib_sources = []
lib_dependencies = [cc.find_library('m', required: false)]
lib_header_dependencies = [] # compiled in, so that nothing links them

subdir('base')
subdir('fixed')
subdir('g3d')
subdir('g3dwrite')
subdir('g3dbuild')
subdir('scene')
subdir('platform')
subdir('text')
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
subdir('diff')
subdir('golden')

src_include = include_directories('.')
gxscope_static = static_library(
  'gxscope',
  lib_sources,
  c_args: '-DGXS_VERSION="@0@"'.format(meson.project_version()),
  include_directories: src_include,
  dependencies: [hw_dep, lib_dependencies, lib_header_dependencies],
  install: install_static,
)
gxscope_dep = declare_dependency(link_with: gxscope_static, dependencies: hw_dep)

# The tests reach the library's internal headers too.
internal_dep = declare_dependency(
  include_directories: src_include,
  dependencies: [gxscope_dep, lib_dependencies, lib_header_dependencies],
)

if linkage != 'static'
  gxscope_shared = shared_library(
    'gxscope',
    objects: gxscope_static.extract_all_objects(recursive: false),
    link_with: hw_shared,
    dependencies: lib_dependencies,
    kwargs: shared_library_settings,
  )
endif
meson.override_dependency(
  'gxscope',
  declare_dependency(link_with: linkage == 'shared' ? gxscope_shared : gxscope_static, dependencies: hw_for_parents),
)

if top_level
  # With no shared library, a plain `pkg-config --libs` has to name what the static one needs.
  pkgconfig.generate(
    name: 'gxscope',
    description: 'Reads Nintendo DS models, and draws them as the console does',
    requires: 'gxscope-hw = ' + meson.project_version(),
    libraries: ['-L${libdir}', '-lgxscope', linkage == 'static' ? lib_dependencies : []],
    libraries_private: lib_dependencies,
  )
endif
