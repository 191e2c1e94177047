loader_sources += files(
  'classic_device.cpp',
  'decompiler.cpp',
  'device_table.cpp',
  'font_view.cpp',
  'frame.cpp',
)
tool_sources += files(
  'font_file.cpp',
)
