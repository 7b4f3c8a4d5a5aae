suites += {
  'gom': files(
    'assets.c',
    'binary.c',
    'fixtures.c',
    'skinning.c',
    'text.c',
  ),
}
