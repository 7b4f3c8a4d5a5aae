suites += {
  'hw': files(
    '../portable/scenes.c',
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
