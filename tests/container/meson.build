suites += {
  'container': files(
    'archive.c',
    'assets.c',
    'extract.c',
    'fixtures.c',
    'info.c',
    'nearby.c',
    'textures.c',
    'unpack.c',
  ),
}
