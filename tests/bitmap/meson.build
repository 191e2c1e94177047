test_sources += files(
  'bitmap_test.cpp',
)
