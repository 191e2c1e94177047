compiler_sources += files(
  'meaning.cpp',
  'tables.cpp',
)
tool_sources += files(
  'forms.cpp',
)
