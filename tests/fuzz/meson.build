fuzz_sources = files('debugger.c', 'fixtures.c', 'goldens.c', 'libfuzzer.c', 'promises.c', 'registers.c', 'targets.c', 'uses.c')
suites += {'fuzz': fuzz_sources + files('replay.c')}

if get_option('fuzzer')
  executable('fuzzer', fuzz_sources, dependencies: internal_dep, link_args: '-fsanitize=fuzzer')
endif
