loader_sources += files(
  'device.cpp',
  'font.cpp',
  'format.cpp',
  'name_index.cpp',
  'text.cpp',
)
compiler_sources += files(
  'diagnostics.cpp',
)
