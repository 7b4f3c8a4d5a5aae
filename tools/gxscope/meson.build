program_sources = files(
  'arguments.c',
  'bench.c',
  'budget_options.c',
  'check.c',
  'check_report.c',
  'completion.c',
  'content_options.c',
  'convert.c',
  'debug.c',
  'debug_json.c',
  'debug_state_json.c',
  'describe.c',
  'describe_g3d.c',
  'describe_ninja.c',
  'extract.c',
  'diff.c',
  'diff_operand.c',
  'differences.c',
  'disasm.c',
  'engine_options.c',
  'hardware_json.c',
  'help.c',
  'hints.c',
  'info.c',
  'inputs.c',
  'main.c',
  'man_page.c',
  'manual.c',
  'outline.c',
  'output_tree.c',
  'palette_hints.c',
  'profile.c',
  'progress.c',
  'play.c',
  'prompt.c',
  'reel.c',
  'render.c',
  'report.c',
  'test.c',
  'trace.c',
  'stage_options.c',
  'view.c',
  'words.c',
)
subdir('test_report')
program_dependencies = [gxscope_dep, dependency('jansson')]

libedit = dependency('libedit', required: get_option('line_editing'))
if libedit.found()
  program_dependencies += declare_dependency(dependencies: libedit, compile_args: '-DGXSCOPE_LINE_EDITING')
endif

# All but main() is a library, from which the viewer takes the options.
cli_lib = static_library(
  'gxscope-cli',
  program_sources,
  c_args: '-DGXSCOPE_HAS_VIEWER=@0@'.format(has_viewer.to_int()),
  dependencies: program_dependencies,
)
cli_dep = declare_dependency(link_with: cli_lib, include_directories: '.', dependencies: program_dependencies)

gxscope_program = executable('gxscope', 'main.c', program_resources, dependencies: cli_dep, install: top_level)

viewer_lib = static_library(
  'gxscope-viewer',
  viewer_sources,
  include_directories: viewer_include,
  dependencies: cli_dep,
  build_by_default: false,
)
viewer_dep = declare_dependency(link_with: viewer_lib, include_directories: viewer_include, dependencies: cli_dep)

viewer_programs = []
if has_viewer
  viewer_programs += executable(
    'gxscope-view',
    window_sources,
    program_resources,
    dependencies: [viewer_dep, window_dependencies],
    install: top_level,
  )
endif
