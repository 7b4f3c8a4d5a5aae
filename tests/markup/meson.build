suites += {'markup': files('markup.c')}
