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
    # Files are compiled ten at a time. One by one, a first build takes twice as long; all at
    # once, every edit takes a minute.
    'unity=on',
    'unity_size=10',
  ],
)

cpp = meson.get_compiler('cpp')
fs = import('fs')

with_programs = not meson.is_subproject() or get_option('subproject_programs')
with_tools = with_programs and get_option('tools')
installs = not meson.is_subproject() or get_option('subproject_install')

add_project_arguments(
  '-DDITFONT_VERSION="@0@"'.format(meson.project_version()),
  cpp.get_supported_arguments('-ffunction-sections', '-fdata-sections', '-Wno-psabi'),
  # A grammar reads best with `a >> b | c` unbracketed.
  cpp.get_supported_arguments('-Wno-parentheses', '-Wno-overloaded-shift-op-parentheses'),
  language: 'cpp',
)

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

if installs
  install_man('man/ditfont.3', 'man/ditfont.5')
  completions = get_option('datadir') / 'bash-completion/completions'
  if with_programs
    install_man('man/makedev.1')
    install_data('src/tools/completion.bash', rename: 'makedev', install_dir: completions)
  endif
  if with_tools
    install_man('man/ditfont.1', 'man/ditpdf.1')
    foreach command : ['add', 'check', 'convert', 'diff', 'dump', 'import', 'list', 'proof', 'remove', 'show', 'update', 'verify', 'width']
      install_man('man/ditfont-@0@.1'.format(command))
    endforeach
    install_data('src/tools/completion.bash', rename: 'ditfont', install_dir: completions)
  endif
endif

if not meson.is_subproject()
  subdir('tests')
endif
