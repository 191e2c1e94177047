cpp.has_header('doctest/doctest.h', required: true)

tests = executable(
  'tests',
  'cli/makedev_test.cpp',
  'io/transaction_test.cpp',
  'support/main.cpp',
  'support/support.cpp',
  'syntax/bad_input_test.cpp',
  'table/exact_bytes_test.cpp',
  cpp_args: [
    '-DSOURCE_DIR="@0@"'.format(meson.project_source_root()),
    '-DPROGRAM_DIR="@0@"'.format(meson.project_build_root() / 'src'),
    '-DSANITIZED=@0@'.format(get_option('b_sanitize') == 'none' ? 0 : 1),
  ],
  include_directories: [headers, include_directories('.')],
  link_with: [compiler, loader],
  dependencies: dependency('threads'),
  override_options: ['optimization=0'],
  build_by_default: false,
)

test('all', tests, depends: [makedev], timeout: 1800, verbose: true)
