test_sources += files(
  'browser_test.cpp',
  'pictures_test.cpp',
  'proof_test.cpp',
)
