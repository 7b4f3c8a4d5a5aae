lib_sources += files(
  'draw.c',
  'draw_materials.c',
  'draw_nodes.c',
  'material.c',
  'matrices.c',
  'placement.c',
  'pose.c',
  'texture_matrix.c',
  'textures.c',
  'track.c',
)
