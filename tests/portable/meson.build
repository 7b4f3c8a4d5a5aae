# Needs only the hardware library, so it is built for every machine, and .ci/portability compares what it prints.
frame_hashes = executable(
  'frame-hashes',
  files('frame_hashes.c', 'scenes.c'),
  include_directories: '..',
  dependencies: hw_dep,
)
test('frame-hashes', frame_hashes, timeout: 300)
