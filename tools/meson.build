subdir('viewer')
subdir('gxscope')
subdir('samples')
