suites += {'safety': files('encodings.c', 'limits.c')}

# It takes Linux to stop a program in the middle of a write, and to make root respect permissions.
if host_machine.system() == 'linux'
  suites += {'safety': suites['safety'] + files('mishaps.c', 'outputs.c')}
endif
