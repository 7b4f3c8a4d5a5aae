suites += {
  'debug': trace_rig + files(
    'cursor.c',
    'debug_command.c',
    'disasm.c',
    'json.c',
    'model.c',
    'pixels.c',
    'recording.c',
    'samples.c',
    'session.c',
    'shell.c',
  ),
}
if libedit.found()
  suites += {'debug': suites['debug'] + files('prompt.c')}
endif
