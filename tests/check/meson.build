specimen = files('specimen.c')
suites += {
  'check': specimen + files(
    '../container/fixtures.c',
    'command.c',
    'file_cases.c',
    'findings.c',
    'frame_cases.c',
    'inputs.c',
    'rules.c',
  ),
}
