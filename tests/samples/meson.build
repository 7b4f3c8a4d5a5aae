test('samples-up-to-date', samples_program, args: ['--check', meson.project_source_root() / 'roms'], timeout: 300)

suites += {
  'samples': files(
    'pictures.c',
  ),
}
