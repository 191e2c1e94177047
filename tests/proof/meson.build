test_sources += files(
  'proof_test.cpp',
)
