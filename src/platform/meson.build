# The only code that is not ISO C is in posix/ and windows/. Another system needs such a folder, and nothing else.
lib_sources += files('file.c', 'input.c', 'jobs.c', 'path.c')

# What the programs are linked with.
program_resources = []

if host_machine.system() == 'windows'
  lib_sources += files(
    'windows/charset.c',
    'windows/console.c',
    'windows/folder.c',
    'windows/input.c',
    'windows/output.c',
    'windows/program.c',
    'windows/system.c',
    'windows/win32.c',
  )
  program_resources = import('windows').compile_resources(
    'windows/program.rc',
    depend_files: 'windows/program.manifest',
  )
else
  lib_sources += files(
    'posix/charset.c',
    'posix/folder.c',
    'posix/input.c',
    'posix/interrupt.c',
    'posix/output.c',
    'posix/program.c',
    'posix/system.c',
  )
  lib_dependencies += [dependency('threads'), dependency('iconv')]
endif
