suites += {
  'profile': specimen + files(
    'budget.c',
    'command.c',
    'profile.c',
  ),
}
