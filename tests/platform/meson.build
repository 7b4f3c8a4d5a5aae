suites += {'platform': files('file.c', 'path.c', 'system.c')}
