program_sources = files(
  'arguments.c',
  'bench.c',
  'check.c',
  'check_report.c',
  'convert.c',
  'debug.c',
  'describe.c',
  'describe_g3d.c',
  'describe_ninja.c',
  'extract.c',
  'disasm.c',
  'engine_options.c',
  'help.c',
  'info.c',
  'inputs.c',
  'main.c',
  'outline.c',
  'output_tree.c',
  'palette_hints.c',
  'progress.c',
  'play.c',
  'prompt.c',
  'reel.c',
  'render.c',
  'report.c',
  'trace.c',
  'stage_options.c',
)
program_dependencies = [gxscope_dep, dependency('jansson')]

libedit = dependency('libedit', required: get_option('line_editing'))
if libedit.found()
  program_dependencies += declare_dependency(dependencies: libedit, compile_args: '-DGXSCOPE_LINE_EDITING')
endif

gxscope_program = executable('gxscope', program_sources, dependencies: program_dependencies, install: true)
