test('examples', find_program('check'), args: [examples, gxscope_program, meson.project_source_root() / 'roms'])
