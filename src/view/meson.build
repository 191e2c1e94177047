loader_sources += files(
  'device.cpp',
  'font.cpp',
  'search_path.cpp',
)
