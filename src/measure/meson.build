tool_sources += files(
  'measure.cpp',
)
