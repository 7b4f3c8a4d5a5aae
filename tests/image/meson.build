suites += {
  'image': files(
    'apng.c',
    'image.c',
    'png.c',
  ),
}
