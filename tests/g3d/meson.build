suites += {
  'g3d': files(
    'fixed.c',
    'material.c',
    'pose.c',
    'read.c',
    'sbc.c',
    'scene.c',
    'textures.c',
  ),
}
