test_sources += files(
  'font_path_test.cpp',
)
