test_sources += files(
  'dump_test.cpp',
  'property_test.cpp',
)
