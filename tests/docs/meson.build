test_sources += files(
  'examples_test.cpp',
  'manual_test.cpp',
  'probe_test.cpp',
)
if with_tools
  test_sources += files('bitmap_guide_test.cpp', 'font_guide_test.cpp', 'printing_guide_test.cpp')
endif
