loader_sources += files(
  'device.cpp',
  'font.cpp',
  'loader.cpp',
)
