tool_sources += files(
  'fit.cpp',
  'glyphs.cpp',
  'mounting.cpp',
  'prototypes.cpp',
  'scale.cpp',
  'selection.cpp',
  'summary.cpp',
  'to_ditroff.cpp',
  'to_groff.cpp',
)
