subdir('gxscope')
subdir('samples')
