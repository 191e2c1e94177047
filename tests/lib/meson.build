test_sources += files(
  'c_interface_test.cpp',
  'codeset_test.cpp',
  'driver_needs_test.cpp',
  'example_driver_test.cpp',
  'exports_test.cpp',
  'loader_test.cpp',
  'older_troffs_test.cpp',
  'open_flags_test.cpp',
  'other_systems_test.cpp',
  'positions_test.cpp',
  'prototype_search_test.cpp',
  'random_text_test.cpp',
  'release_test.cpp',
  'rules_test.cpp',
  'source_lines_test.cpp',
)

# Programs that use the library from outside.
old_clients = []
foreach release : ['release-1.0', 'release-a90e82e', 'release-b8ef8b5']
  old_clients += executable(
    'client-of-' + release,
    'old_client.cpp',
    include_directories: include_directories('../../testdata' / release / 'include'),
    link_with: libditfont,
    override_options: ['cpp_std=c++17', 'optimization=0'],
    build_by_default: false,
  )
endforeach

executable(
  'races',
  'races.cpp',
  include_directories: public_headers,
  link_with: lib,
  dependencies: dependency('threads'),
  build_by_default: false,
)
