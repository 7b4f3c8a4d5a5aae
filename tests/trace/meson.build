trace_rig = files('random_trace.c', 'rig.c')
suites += {
  'trace': trace_rig + files(
    'bus.c',
    'decode.c',
    'dump.c',
    'list.c',
    'play_command.c',
    'text.c',
  ),
}
