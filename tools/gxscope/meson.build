program_sources = files(
  'cli/arguments.c',
  'cli/completion.c',
  'cli/help.c',
  'cli/json.c',
  'cli/man_page.c',
  'cli/progress.c',
  'cli/prompt.c',
  'cli/streams.c',
  'cli/values.c',
  'cli/words.c',
  'commands/bench.c',
  'commands/check.c',
  'commands/commands.c',
  'commands/convert.c',
  'commands/debug.c',
  'commands/diff.c',
  'commands/disasm.c',
  'commands/extract.c',
  'commands/info.c',
  'commands/manual.c',
  'commands/play.c',
  'commands/profile.c',
  'commands/render.c',
  'commands/test.c',
  'commands/trace.c',
  'commands/view.c',
  'files/diff_operand.c',
  'files/inputs.c',
  'files/output_tree.c',
  'files/palette_hints.c',
  'files/reel.c',
  'options/budget.c',
  'options/content.c',
  'options/engine.c',
  'options/stage.c',
  'reports/debug_json.c',
  'reports/debug_state_json.c',
  'reports/describe.c',
  'reports/describe_g3d.c',
  'reports/describe_ninja.c',
  'reports/differences.c',
  'reports/findings.c',
  'reports/hardware_json.c',
  'reports/hints.c',
  'reports/outline.c',
)
subdir('reports/test')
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

alias_target('programs', gxscope_program, viewer_programs)
