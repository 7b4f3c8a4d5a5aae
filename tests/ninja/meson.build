suites += {
  'ninja': files(
    'animation.c',
    'binary.c',
    'drawing.c',
    'fixtures.c',
    'program.c',
    'pvr.c',
    'text.c',
  ),
}
