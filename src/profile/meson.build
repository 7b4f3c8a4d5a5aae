lib_sources += files(
  'budget.c',
  'memory.c',
  'meter.c',
)
