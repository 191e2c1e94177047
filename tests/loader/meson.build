test_sources += files(
  'loader_test.cpp',
)
