diff_fixtures = files('../container/fixtures.c', '../nitro/fixtures.c', '../stage/fixtures.c', 'fixtures.c')
suites += {
  'diff': diff_fixtures + files(
    'command.c',
    'explain.c',
    'pixels.c',
  ),
}
