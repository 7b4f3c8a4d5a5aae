suites += {
  'debug': trace_rig + files(
    'cursor.c',
    'debug_command.c',
    'pixels.c',
    'session.c',
    'shell.c',
  ),
}
