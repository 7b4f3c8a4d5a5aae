hw_sources = files(
  'commands.c',
  'engine.c',
  'frame.c',
  'registers.c',
  'geometry/clip.c',
  'geometry/execute.c',
  'geometry/lighting.c',
  'geometry/matrix.c',
  'geometry/polygon.c',
  'geometry/queue.c',
  'geometry/sequencer.c',
  'geometry/tests.c',
  'geometry/vertex.c',
  'render/finish.c',
  'render/fragment.c',
  'render/interpolate.c',
  'render/rear_plane.c',
  'render/renderer.c',
  'render/shade.c',
  'render/sort.c',
  'render/span.c',
  'render/texture.c',
  'render/texture_cache.c',
  'render/timing.c',
)
hw_include = include_directories('.')
hw_arguments = []

# The vector path is one source, built for each instruction set and chosen at run time.
instruction_sets = {'portable': []}
if host_machine.cpu_family() == 'x86_64' and host_machine.system() != 'windows' # where GCC misaligns 32-byte locals
  # With this tuning GCC loads a vector constant, where it would otherwise build it again in every tile.
  instruction_sets += {'avx2': ['-mavx2', cc.get_id() == 'gcc' ? '-mtune=amdfam10' : []]}
  hw_arguments += '-DGXS_BUILT_WITH_AVX2'
endif
vector_objects = []
foreach name, flags : instruction_sets
  vector_objects += static_library(
    'vector-' + name,
    files('render/vector/path.c'),
    c_args: [flags, '-fwrapv', '-DVECTOR_PATH=gxs_vector_path_' + name],
    include_directories: [public_include, hw_include],
  ).extract_all_objects(recursive: false)
endforeach

hw_static = static_library(
  'gxscope-hw',
  hw_sources,
  c_args: hw_arguments,
  objects: vector_objects,
  include_directories: [public_include, hw_include],
  install: install_static,
)
hw_dep = declare_dependency(link_with: hw_static, include_directories: public_include)

if linkage != 'static'
  hw_shared = shared_library(
    'gxscope-hw',
    objects: hw_static.extract_all_objects(recursive: true),
    kwargs: shared_library_settings,
  )
endif
hw_for_parents = declare_dependency(
  link_with: linkage == 'shared' ? hw_shared : hw_static,
  include_directories: public_include,
)
meson.override_dependency('gxscope-hw', hw_for_parents)

if top_level
  pkgconfig.generate(
    name: 'gxscope-hw',
    description: 'The Nintendo DS 3D hardware, driven by register and FIFO writes',
    libraries: ['-L${libdir}', '-lgxscope-hw'],
  )
endif
