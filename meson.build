project(
  'gxscope',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=0.63',
  default_options: ['c_std=c11', 'warning_level=3', 'buildtype=release', 'default_library=both'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  cc.get_supported_arguments(
    '-ffp-contract=off', # fused multiply-adds would make results depend on the processor
    '-fno-semantic-interposition', # or code that may go into a shared library is not inlined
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
if host_machine.system() == 'windows'
  add_project_arguments('-Wno-float-conversion', language: 'c') # mingw-w64's own isfinite sets it off
endif

# A subproject adds no program, test or file to its parent that the parent did not ask for.
top_level = not meson.is_subproject()
parts = get_option('parts')
if parts == 'auto'
  parts = top_level ? 'all' : 'library'
endif

# Each library is compiled once, as a static one, and the shared one is linked from the same objects. The programs
# are always linked statically, since they start sooner so. Under clang, sanitized objects make no shared library.
linkage = get_option('default_library')
if get_option('b_sanitize') != 'none' or (linkage == 'both' and not top_level)
  linkage = 'static'
endif
install_static = top_level and linkage != 'shared'
pkgconfig = import('pkgconfig')

subdir('include')
subdir('hw')
if parts != 'hardware'
  subdir('src')
endif
if parts == 'all'
  subdir('tools')
endif
if top_level and parts == 'all'
  subdir('roms')
  subdir('docs')
endif
if top_level
  subdir('examples')
endif
if top_level and get_option('tests')
  subdir('tests/portable')
  if parts == 'all' and host_machine.system() != 'windows' # Check runs each test in a fork
    subdir('tests')
  endif
endif
