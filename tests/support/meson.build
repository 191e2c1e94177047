test_sources += files(
  '../tools/fonts.cpp',
  'allocations.cpp',
  'linux.cpp',
  'needs_test.cpp',
  'support.cpp',
  'tracing.cpp',
)

# It must be the first to include doctest's header, so it shares no unit with the tests.
test_main = static_library(
  'main',
  'main.cpp',
  dependencies: doctest,
  override_options: ['optimization=0'],
  build_by_default: false,
)
