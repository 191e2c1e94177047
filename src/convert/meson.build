tool_sources += files(
  'glyphs.cpp',
  'mounting.cpp',
  'scale.cpp',
  'selection.cpp',
  'to_ditroff.cpp',
  'to_groff.cpp',
)
