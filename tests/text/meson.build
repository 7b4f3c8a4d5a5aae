suites += {'text': files('text.c')}
