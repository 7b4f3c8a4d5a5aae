program_sources = files(
  'arguments.c',
  'describe.c',
  'describe_g3d.c',
  'extract.c',
  'engine_options.c',
  'help.c',
  'info.c',
  'main.c',
  'outline.c',
  'output_tree.c',
  'progress.c',
  'play.c',
  'report.c',
)
program_dependencies = [gxscope_dep, dependency('jansson')]

gxscope_program = executable('gxscope', program_sources, dependencies: program_dependencies, install: true)
