tool_sources += files(
  'desc_source.cpp',
  'difference.cpp',
  'folder.cpp',
  'font_source.cpp',
  'recover.cpp',
  'tables.cpp',
)
