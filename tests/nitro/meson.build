suites += {
  'nitro': files(
    'animations.c',
    'convert.c',
    'drawing_order.c',
    'fixtures.c',
    'imd.c',
    'isd.c',
    'many_matrices.c',
    'names.c',
    'textures.c',
    'xml.c',
  ),
}
