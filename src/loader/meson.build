loader_sources += files(
  'device.cpp',
  'font.cpp',
  'loader.cpp',
  'search.cpp',
  'search_path.cpp',
)
