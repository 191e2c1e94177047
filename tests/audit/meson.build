test_sources += files(
  'agreement_test.cpp',
  'check_sources_test.cpp',
  'check_test.cpp',
  'diff_test.cpp',
  'groff_verdict_test.cpp',
  'verify_test.cpp',
)
