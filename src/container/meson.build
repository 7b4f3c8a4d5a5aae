lib_sources += files(
  'archive.c',
  'embedded.c',
  'folder.c',
  'identify.c',
  'member.c',
  'name_table.c',
  'nearby.c',
  'unpack.c',
  'walk.c',
)
