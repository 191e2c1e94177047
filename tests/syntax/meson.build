test_sources += files(
  'bad_input_test.cpp',
  'faithful_test.cpp',
  'groff_test.cpp',
  'plain_glyphs_test.cpp',
  'prototypes_test.cpp',
  'ranges_test.cpp',
)
