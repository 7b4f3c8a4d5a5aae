# Writes the samples of roms/: build/tools/samples/make-samples roms
samples_program = executable(
  'make-samples',
  files(
    'common.c',
    'knot.c',
    'koi.c',
    'lighthouse.c',
    'main.c',
    'paints.c',
    'penguin.c',
    'rocket.c',
    'shapes.c',
    'sprite_art.c',
    'sprite_files.c',
    'submarine.c',
    'vector.c',
    'write_animations.c',
    'write_gom.c',
    'write_imd.c',
  ),
  dependencies: [gxscope_dep, dependency('libmd'), cc.find_library('m', required: false)],
)
