examples = [executable('hardware', 'hardware.c', dependencies: hw_dep)]
if parts != 'hardware'
  examples += executable('model', 'model.c', dependencies: gxscope_dep)
endif
