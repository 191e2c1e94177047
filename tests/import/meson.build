test_sources += files(
  'add_test.cpp',
  'fonts.cpp',
  'import_test.cpp',
  'oracle_test.cpp',
)
