test_sources += files(
  'codeset_test.cpp',
  'postscript_names_test.cpp',
)
