datadir = get_option('datadir')
install_data('../README.md', '../LICENSE', install_dir: datadir / 'doc' / 'gxscope')
install_subdir(meson.current_source_dir(), install_dir: datadir / 'doc' / 'gxscope', exclude_files: 'meson.build')

# The program prints these from its own tables. A cross build that cannot run it asks an installed gxscope.
manual_printer = gxscope_program
if not meson.can_run_host_binaries()
  manual_printer = find_program('gxscope', version: meson.project_version(), native: true, required: false)
endif
if not manual_printer.found()
  warning('No man page or shell completion: this needs an exe_wrapper, or a gxscope of this version on the PATH')
  subdir_done()
endif

manual_files = {
  'man': ['gxscope.1', get_option('mandir') / 'man1'],
  'bash': ['gxscope', datadir / 'bash-completion' / 'completions'],
  'zsh': ['_gxscope', datadir / 'zsh' / 'site-functions'],
  'fish': ['gxscope.fish', datadir / 'fish' / 'vendor_completions.d'],
}
foreach form, place : manual_files
  custom_target(
    'manual-' + form,
    output: place[0],
    command: [manual_printer, 'manual', form],
    capture: true,
    install: true,
    install_dir: place[1],
  )
endforeach
