tool_sources += files(
  'bitmap.cpp',
  'import.cpp',
  'library.cpp',
  'numbering.cpp',
  'pk.cpp',
  'vfont.cpp',
)
