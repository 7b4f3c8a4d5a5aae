subdir('gxscope')
