lib_sources += files(
  'case_index.c',
  'command_log.c',
  'describe.c',
  'discover.c',
  'golden.c',
  'run.c',
  'shots.c',
  'suite.c',
  'suite_file.c',
  'trial.c',
  'viewpoints.c',
)
lib_dependencies += [dependency('jansson'), dependency('libdeflate'), dependency('libmd')]
