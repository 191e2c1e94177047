test_sources += files(
  'exact_bytes_test.cpp',
  'layouts_test.cpp',
)
