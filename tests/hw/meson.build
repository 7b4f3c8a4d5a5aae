suites += {
  'hw': files(
    'differences.c',
    'engine.c',
    'geometry.c',
    'paths.c',
    'queue.c',
    'reference.c',
    'rendering.c',
    'rig.c',
    'timing.c',
  ),
}
