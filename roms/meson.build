install_subdir(
  meson.current_source_dir(),
  install_dir: get_option('datadir') / 'gxscope' / 'samples',
  strip_directory: true,
  exclude_files: ['.gitattributes', 'meson.build'],
)
