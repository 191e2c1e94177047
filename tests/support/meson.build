test_sources += files(
  'allocations.cpp',
  'main.cpp',
  'support.cpp',
)
