# Nothing here is built by default, so only those who run the tests need doctest.
example = executable('glyph', '../docs/examples/glyph.cpp', dependencies: ditfont_dep, build_by_default: false)

# The example in C is compiled by the C++ compiler's own C front end, so that the project needs no
# second compiler, and a cross file need not name one.
as_c = [cpp.cmd_array(), get_option('cpp_args'), '-x', 'c', '-std=c89', '-pedantic-errors', '-fPIC']
drivers = []
foreach name, place : {'psdriver': ['docs/examples', '.'], 'psdriver-of-b8ef8b5': ['testdata/release-b8ef8b5', 'testdata/release-b8ef8b5']}
  source = meson.project_source_root() / place[0] / 'psdriver.c'
  include = meson.project_source_root() / place[1] / 'include'
  if run_command(as_c, '-I' + include, '-E', source, check: false).returncode() == 0
    drivers += executable(
      name,
      custom_target(
        input: source,
        output: name + '.o',
        command: [as_c, '-I' + include, '-c', '@INPUT@', '-o', '@OUTPUT@'],
        depend_files: include / 'ditfont/ditfont.h',
      ),
      link_with: libditfont,
      link_language: 'cpp',
      build_by_default: false,
    )
  endif
endforeach

doctest = headers['doctest']
test_sources = []
subdir('lib')
subdir('compiler')
if with_tools
  subdir('tools')
endif
subdir('docs')
subdir('support')

tests = executable(
  'tests',
  test_sources,
  cpp_pch: 'pch/tests.hpp',
  cpp_args: [
    '-DSOURCE_DIR="@0@"'.format(meson.project_source_root()),
    '-DPROGRAM_DIR="@0@"'.format(meson.project_build_root() / 'src'),
    '-DEXAMPLE="@0@"'.format(example.full_path()),
    '-DDRIVER="@0@"'.format(meson.current_build_dir() / 'psdriver'),
    '-DCLIENT_DIR="@0@"'.format(meson.current_build_dir() / 'lib'),
    '-DLIMITS_EXPORTS=@0@'.format((limits_exports and get_option('default_library') != 'static').to_int()),
    '-DHAS_TOOLS=@0@'.format(with_tools.to_int()),
    '-DHAS_OUTLINES=@0@'.format((with_tools and has_outlines).to_int()),
    '-DHAS_FONTCONFIG=@0@'.format((with_tools and fontconfig.found()).to_int()),
    '-DHAS_PDF=@0@'.format((with_tools and has_pdf).to_int()),
    '-DHAS_GLYPH_LISTS=@0@'.format((with_tools and has_glyph_lists).to_int()),
    '-DHAS_UNICODE=@0@'.format((with_tools and utf8proc.found()).to_int()),
    '-DSANITIZED=@0@'.format(get_option('b_sanitize') == 'none' ? 0 : 1),
  ],
  include_directories: [with_tools ? tool_headers : compiler_headers, include_directories('.')],
  link_with: [test_main, with_tools ? [tools] : [], compiler, lib],
  link_depends: [example, drivers, old_clients],
  dependencies: [common_dependencies, doctest, headers.get('nlohmann_json', []), dependency('threads')],
  override_options: ['optimization=0'],
  build_by_default: false,
)

# Meson adds whatever a test names to the default build, so this test builds its program itself.
test(
  'all',
  find_program('sh'),
  args: ['-c', 'ninja all tests/tests && tests/tests'],
  workdir: meson.project_build_root(),
  timeout: 1800,
  verbose: true,
)

if with_tools
  subdir('bench')
  if get_option('fuzz')
    subdir('fuzz')
  endif
endif
