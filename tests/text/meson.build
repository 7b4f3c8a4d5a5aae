suites += {'text': files('name.c', 'text.c')}
