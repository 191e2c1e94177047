cpp.has_header('doctest/doctest.h', required: true)

example = executable('glyph', '../examples/glyph.cpp', dependencies: ditfont_dep, build_by_default: false)

test_sources = []
subdir('audit')
subdir('bitmap')
subdir('cli')
subdir('codeset')
subdir('convert')
subdir('docs')
subdir('io')
subdir('loader')
subdir('proof')
subdir('recover')
subdir('support')
subdir('syntax')
subdir('table')

tests = executable(
  'tests',
  test_sources,
  cpp_pch: 'pch/tests.hpp',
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

test('all', tests, depends: [makedev, makedev_link, ditfont, example], timeout: 1800, verbose: true)
