compiler_sources += files(
  'font_path.cpp',
  'font_sources.cpp',
  'install.cpp',
  'links.cpp',
  'listing.cpp',
  'originals.cpp',
  'stale.cpp',
  'tables.cpp',
)
tool_sources += files(
  'open_device.cpp',
  'spelling.cpp',
)
