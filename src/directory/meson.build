compiler_sources += files(
  'font_sources.cpp',
  'listing.cpp',
  'tables.cpp',
)
tool_sources += files(
  'open_device.cpp',
)
