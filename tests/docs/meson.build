test_sources += files(
  'examples_test.cpp',
  'manual_test.cpp',
  'probe_test.cpp',
)
