compiler_sources += files(
  'meaning.cpp',
  'tables.cpp',
)
