subdir('viewer')
subdir('gxscope')
if top_level
  subdir('samples')
else
  meson.override_find_program('gxscope', gxscope_program)
endif
