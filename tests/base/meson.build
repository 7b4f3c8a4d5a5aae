suites += {
  'base': files(
    'manual.c',
    'messages.c',
    'program.c',
    'reader.c',
  ),
}
