suites += {
  'mesh': files(
    'quantize.c',
  ),
}
