tool_sources += files(
  'chart.cpp',
  'pages.cpp',
  'proof.cpp',
  'svg.cpp',
  'typefaces.cpp',
)
