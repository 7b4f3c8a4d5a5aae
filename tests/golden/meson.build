suites += {
  'golden': diff_fixtures + files(
    'command.c',
    'discover.c',
    'record.c',
    'reports.c',
    'suite_file.c',
  ),
}
