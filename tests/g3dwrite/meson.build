suites += {
  'g3dwrite': files(
    'builder.c',
    'writer.c',
  ),
}
