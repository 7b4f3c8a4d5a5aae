suites += {
  'ninja': files(
    'animation.c',
    'binary.c',
    'drawing.c',
    'fixtures.c',
    'pvr.c',
    'text.c',
  ),
}
