lib_sources += files(
  'budget.c',
  'charts.c',
  'fifo.c',
  'heat.c',
  'ledger.c',
  'memory.c',
  'meter.c',
  'page.c',
  'profile.c',
  'regions.c',
  'tables.c',
  'text.c',
)
