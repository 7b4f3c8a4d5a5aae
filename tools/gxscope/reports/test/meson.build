page = configuration_data()
foreach language : ['css', 'js']
  text = import('fs').read('page.' + language).strip()
  quoted = text.replace('\\', '\\\\').replace('"', '\\"').replace('?', '\\?') # ??= would be a trigraph
  page.set(language, '"' + '",\n"'.join(quoted.split('\n')) + '"')
endforeach
configure_file(input: 'page.h.in', output: 'page.h', configuration: page)

program_sources += files(
  'html.c',
  'json.c',
  'junit.c',
  'report.c',
  'text.c',
)
