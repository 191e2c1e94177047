test_sources += files(
  'exact_bytes_test.cpp',
)
