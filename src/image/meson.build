lib_sources += files(
  'apng.c',
  'image.c',
  'png_chunks.c',
  'png_decode.c',
  'png_encode.c',
)

# stb is compiled here from the system's headers, since its shared library cannot be configured.
lib_dependencies += [
  dependency('stb', include_type: 'system').partial_dependency(compile_args: true, includes: true),
  dependency('libdeflate'),
]
