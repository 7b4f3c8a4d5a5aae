# The only code that is not ISO C. Another system needs a folder like posix/, and nothing else.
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
