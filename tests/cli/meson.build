test_sources += files(
  'ditfont_test.cpp',
  'indexes_test.cpp',
  'install_test.cpp',
  'limits_test.cpp',
  'makedev_test.cpp',
  'output_test.cpp',
)
