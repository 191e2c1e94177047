test_sources += files(
  'failure_test.cpp',
  'writer_test.cpp',
)
