loader_sources += files(
  'classic_device.cpp',
  'classic_font.cpp',
  'decompiler.cpp',
  'device_table.cpp',
  'font_view.cpp',
  'frame.cpp',
  'mishaps.cpp',
)
compiler_sources += files(
  'identify.cpp',
)
