lib_sources += files(
  'apng.c',
  'image.c',
  'png_chunks.c',
  'png_decode.c',
  'png_encode.c',
)

lib_dependencies += dependency('libdeflate')

# stb is compiled here from the system's headers, since its shared library cannot be configured.
stb = dependency('stb', include_type: 'system')
lib_header_dependencies += stb.partial_dependency(compile_args: true, includes: true)
