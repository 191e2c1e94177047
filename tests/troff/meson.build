test_sources += files(
  'random_text_test.cpp',
  'rules_test.cpp',
)
