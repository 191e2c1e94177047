test_sources += files(
  'arrival_test.cpp',
  'font_path_test.cpp',
)
