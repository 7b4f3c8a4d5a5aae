suites += {
  'stage': files(
    'casting.c',
    'explain.c',
    'fixtures.c',
    'framing.c',
    'goldens.c',
    'lists.c',
    'render_command.c',
    'search.c',
  ),
}
