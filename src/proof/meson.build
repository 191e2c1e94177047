tool_sources += files(
  'characters.cpp',
  'chart.cpp',
  'pages.cpp',
  'proof.cpp',
  'shapes.cpp',
  'svg.cpp',
  'typefaces.cpp',
)
