test('pictures', gxscope_program, args: ['test', meson.current_source_dir(), '--strict'], timeout: 300)
