suites += {
  'mesh': files(
    'quantize.c',
    'steps.c',
  ),
}
