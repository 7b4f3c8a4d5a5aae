hw_include = include_directories('.')
hw_lib = library(
  'gxscope-hw',
  files('commands.c'),
  include_directories: [public_include, hw_include],
  version: meson.project_version(),
  install: true,
)
hw_dep = declare_dependency(link_with: hw_lib, include_directories: public_include)
