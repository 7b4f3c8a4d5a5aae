lib_dependencies += dependency('expat')
lib_sources += files(
  'animations.c',
  'curves.c',
  'document.c',
  'imd.c',
  'imd_materials.c',
  'imd_nodes.c',
  'imd_shapes.c',
  'isd.c',
  'isd_layout.c',
  'keyed_animations.c',
  'lines.c',
  'names.c',
  'xml_parse.c',
  'xml_tree.c',
  'xml_values.c',
)
