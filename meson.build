project(
  'gxscope',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=0.63',
  default_options: ['c_std=c11', 'warning_level=3', 'buildtype=release', 'default_library=static'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  cc.get_supported_arguments(
    '-ffp-contract=off', # fused multiply-adds would make results depend on the processor
    '-Wconversion',
    '-Wno-sign-conversion',
    '-Wformat=2',
    '-Wno-format-nonliteral',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
  ),
  language: 'c',
)

public_include = include_directories('include')

subdir('hw')
subdir('src')
subdir('tools')
if get_option('tests')
  subdir('tests')
endif
