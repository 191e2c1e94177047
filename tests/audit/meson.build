test_sources += files(
  'check_test.cpp',
  'verify_test.cpp',
)
