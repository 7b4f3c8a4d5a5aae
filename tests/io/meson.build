suites += {
  'io': files(
    'file.c',
    'path.c',
    'system.c',
    'text.c',
  ),
}
