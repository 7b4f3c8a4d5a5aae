suites += {
  'debug': trace_rig + files(
    'cursor.c',
    'pixels.c',
    'session.c',
    'shell.c',
  ),
}
