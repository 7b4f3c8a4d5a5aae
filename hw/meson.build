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
  instruction_sets += {'avx2': ['-mavx2']}
  hw_arguments += '-DGXS_BUILT_WITH_AVX2'
endif
vector_libs = []
foreach name, flags : instruction_sets
  vector_libs += static_library(
    'vector-' + name,
    files('render/vector/path.c'),
    c_args: [flags, '-fwrapv', '-DVECTOR_PATH=gxs_vector_path_' + name],
    include_directories: [public_include, hw_include],
  )
endforeach

hw_lib = library(
  'gxscope-hw',
  hw_sources,
  c_args: hw_arguments,
  link_whole: vector_libs,
  include_directories: [public_include, hw_include],
  version: meson.project_version(),
  install: true,
)
hw_dep = declare_dependency(link_with: hw_lib, include_directories: public_include)
