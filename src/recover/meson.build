tool_sources += files(
  'desc_source.cpp',
  'folder.cpp',
  'font_source.cpp',
  'recover.cpp',
)
