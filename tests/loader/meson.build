test_sources += files(
  'loader_test.cpp',
  'positions_test.cpp',
)
