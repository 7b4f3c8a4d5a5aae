suites += {
  'base': files(
    'messages.c',
    'program.c',
    'reader.c',
  ),
}
