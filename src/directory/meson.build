compiler_sources += files(
  'font_path.cpp',
  'font_sources.cpp',
  'install.cpp',
  'links.cpp',
  'listing.cpp',
  'originals.cpp',
  'restored_names.cpp',
  'stale.cpp',
  'tables.cpp',
)
tool_sources += files(
  'arrival.cpp',
  'lone_file.cpp',
  'open_device.cpp',
  'spelling.cpp',
  'tree.cpp',
)
