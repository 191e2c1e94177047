loader_sources += files(
  'codeset.cpp',
  'named_characters.cpp',
  'scheme.cpp',
  'unicode.cpp',
)
