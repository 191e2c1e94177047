test_sources += files(
  'manual_test.cpp',
)
