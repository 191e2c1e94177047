tool_sources += files(
  'desc_source.cpp',
  'faithful.cpp',
  'folder.cpp',
  'font_source.cpp',
  'invented_desc.cpp',
  'recover.cpp',
  'side.cpp',
)
