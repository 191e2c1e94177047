test_sources += files(
  'transaction_test.cpp',
)
