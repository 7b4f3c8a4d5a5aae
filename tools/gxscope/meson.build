program_sources = files(
  'arguments.c',
  'help.c',
  'main.c',
  'report.c',
)
program_dependencies = [gxscope_dep, dependency('jansson')]

gxscope_program = executable('gxscope', program_sources, dependencies: program_dependencies, install: true)
