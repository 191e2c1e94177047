cpp.has_header('doctest/doctest.h', required: true)

example = executable('glyph', '../examples/glyph.cpp', dependencies: ditfont_dep, build_by_default: false)

tests = executable(
  'tests',
  'audit/check_test.cpp',
  'audit/verify_test.cpp',
  'bitmap/bitmap_test.cpp',
  'cli/ditfont_test.cpp',
  'cli/limits_test.cpp',
  'cli/makedev_test.cpp',
  'codeset/codeset_test.cpp',
  'convert/convert_test.cpp',
  'docs/manual_test.cpp',
  'io/transaction_test.cpp',
  'loader/loader_test.cpp',
  'proof/proof_test.cpp',
  'recover/dump_test.cpp',
  'recover/property_test.cpp',
  'support/allocations.cpp',
  'support/main.cpp',
  'support/support.cpp',
  'syntax/bad_input_test.cpp',
  'syntax/groff_test.cpp',
  'table/exact_bytes_test.cpp',
  cpp_args: [
    '-DSOURCE_DIR="@0@"'.format(meson.project_source_root()),
    '-DPROGRAM_DIR="@0@"'.format(meson.project_build_root() / 'src'),
    '-DEXAMPLE="@0@"'.format(example.full_path()),
    '-DSANITIZED=@0@'.format(get_option('b_sanitize') == 'none' ? 0 : 1),
  ],
  include_directories: [headers, include_directories('.')],
  link_with: [tools, compiler, loader],
  dependencies: dependency('threads'),
  override_options: ['optimization=0'],
  build_by_default: false,
)

test('all', tests, depends: [makedev, dynamic_makedev, ditfont, example], timeout: 1800, verbose: true)
