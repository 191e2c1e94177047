test_sources += files(
  'codeset_test.cpp',
)
