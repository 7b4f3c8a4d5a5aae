public_include = include_directories('.')

if top_level and parts == 'hardware'
  install_headers('gxscope/gx.h', 'gxscope/hw.h', 'gxscope/observer.h', subdir: 'gxscope')
elif top_level
  install_subdir('gxscope', install_dir: get_option('includedir'))
endif

# Internal functions have the prefix gxs_ too, so the shared libraries export the names that these headers declare.
shared_library_settings = {'version': meson.project_version(), 'install': true}
if linkage != 'static' and cc.get_linker_id() in ['ld.bfd', 'ld.gold', 'ld.lld', 'ld.mold']
  exports = custom_target(
    output: 'exports.map',
    depfile: 'exports.d',
    command: [find_program('../tools/list-exports'), meson.current_source_dir() / 'gxscope', '@OUTPUT@', '@DEPFILE@'],
  )
  shared_library_settings += {
    'link_args': [
      '-Wl,--version-script=' + exports.full_path(),
      cc.get_supported_link_arguments('-Wl,--undefined-version'), # one list serves both libraries
    ],
    'link_depends': exports,
  }
endif
