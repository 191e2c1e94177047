project(
  'ditfont',
  'cpp',
  version: '1.0.0',
  meson_version: '>=1.0.0',
  default_options: [
    'cpp_std=c++20',
    'buildtype=release',
    'optimization=2',
    'warning_level=2',
    # Each target is compiled as one unit, which more than halves a full build. While you edit,
    # one by one is quicker: -Dunity=off -Db_pch=true.
    'unity=on',
    'unity_size=100',
    'b_pch=false',
  ],
)

cpp = meson.get_compiler('cpp')

# All header-only, which also serves a cross build.
foreach header : ['boost/spirit/home/x3.hpp', 'boost/endian/arithmetic.hpp', 'fmt/format.h', 'nlohmann/json.hpp']
  cpp.has_header(header, required: true)
endforeach

add_project_arguments(
  '-DDITFONT_VERSION="@0@"'.format(meson.project_version()),
  '-ffunction-sections',
  '-fdata-sections',
  # A grammar reads best with `a >> b | c` unbracketed.
  '-Wno-parentheses',
  cpp.get_supported_arguments('-Wno-overloaded-shift-op-parentheses', '-Wno-psabi'),
  language: 'cpp',
)

# fmt is compiled in from its headers, so that nothing installed needs libfmt, and makedev need not
# load it. That adds seconds to each file, so an unoptimised build links libfmt if it is there.
may_link_fmt = get_option('optimization') == '0' and not meson.is_cross_build()
fmt = dependency(may_link_fmt ? 'fmt' : '', required: false)
if fmt.found()
  add_project_dependencies(fmt, language: 'cpp')
else
  # The other two keep C++'s locales out of the programs: before fmt 11, and since.
  add_project_arguments(
    '-DFMT_HEADER_ONLY',
    '-DFMT_STATIC_THOUSANDS_SEPARATOR=0',
    '-DFMT_USE_LOCALE=0',
    language: 'cpp',
  )
endif

if get_option('fuzz')
  # Tracing comparisons costs most of a run, and tests/fuzz/words.dict gives the keywords that it would find.
  # The table of addresses serves only libFuzzer's reports, and every leak check has to scan it.
  add_project_arguments(
    '-fsanitize=fuzzer-no-link',
    '-fno-sanitize-coverage=trace-cmp,indirect-calls,stack-depth,pc-table',
    '-D_GLIBCXX_ASSERTIONS',
    '-fsanitize-coverage-ignorelist=' + (meson.project_source_root() / 'tests/fuzz/unsteered.txt'),
    language: 'cpp',
  )
endif

subdir('src')
install_man('man/makedev.1', 'man/ditfont.1', 'man/ditfont.3', 'man/ditfont.5')
foreach command : ['add', 'check', 'convert', 'diff', 'dump', 'import', 'proof', 'show', 'verify', 'width']
  install_man('man/ditfont-@0@.1'.format(command))
endforeach
install_data(
  'src/tools/completion.bash',
  'src/tools/completion.bash',
  rename: ['ditfont', 'makedev'],
  install_dir: get_option('datadir') / 'bash-completion/completions',
)

if not meson.is_subproject()
  subdir('tests')
endif
