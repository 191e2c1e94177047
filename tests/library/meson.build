# Programs that use the library from outside.
test_sources += files(
  'release_test.cpp',
)

old_client = executable(
  'old_client',
  'old_client.cpp',
  include_directories: include_directories('../../testdata/release-1.0/include'),
  link_with: libditfont,
  override_options: ['cpp_std=c++17', 'optimization=0'],
  build_by_default: false,
)

executable(
  'races',
  'races.cpp',
  include_directories: public_headers,
  link_with: lib,
  dependencies: dependency('threads'),
  build_by_default: false,
)
