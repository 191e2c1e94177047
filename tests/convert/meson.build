test_sources += files(
  'convert_test.cpp',
  'fit_test.cpp',
  'prototypes_test.cpp',
)
