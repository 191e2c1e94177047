public_headers = include_directories('../include')
# A project that wraps this one may build as another C++ standard.
standard = ['cpp_std=c++20']

subdir('dependencies')

# Each product is given the headers of those below it and no others, so an include that points up
# does not compile.
subdir('lib')
if with_programs
  subdir('compiler')
endif
if with_tools
  subdir('tools')
endif

system = host_machine.system()
if system == 'aix'
  # Its linker drops unused code unasked, but must be allowed a large table of addresses.
  link_flags = cpp.get_supported_link_arguments('-Wl,-bbigtoc')
else
  link_flags = cpp.get_supported_link_arguments(system == 'darwin' ? '-Wl,-dead_strip' : '-Wl,--gc-sections')
endif

# Hidden visibility leaves the standard library's templates exported, so the linker is told too.
export_map = meson.current_source_dir() / 'lib/exports.map'
export_flags = []
if system == 'darwin'
  foreach line : fs.read(export_map).split('global:')[1].split('local:')[0].split()
    export_flags += '-Wl,-exported_symbol,_' + line.strip(';')
  endforeach
elif system != 'aix'
  export_flags += system == 'sunos' and cpp.get_linker_id() == 'ld.solaris' ? ['-Wl,-z,gnu-version-script-compat'] : []
  export_flags += '-Wl,--version-script=' + export_map
endif
limits_exports = export_flags.length() > 0 and cpp.has_multi_link_arguments(
  system == 'darwin' ? ['-Wl,-exported_symbol,_main*'] : ['-shared', export_flags],
)

libditfont = library(
  'ditfont',
  link_whole: lib,
  link_args: [link_flags, limits_exports ? export_flags : []],
  link_depends: export_map,
  version: meson.project_version(),
  install: installs,
)
# A parent's installed program could not load a shared library that is not installed.
ditfont_dep = declare_dependency(include_directories: public_headers, link_with: installs ? libditfont : lib)
meson.override_dependency('ditfont', ditfont_dep)

if installs
  install_headers(
    '../include/ditfont/ditfont.h',
    '../include/ditfont/ditfont.hpp',
    '../include/ditfont/error.hpp',
    subdir: 'ditfont',
  )
  # What the archive needs. A C compiler does not link C++'s runtime unasked.
  if cpp.get_define('_LIBCPP_VERSION', prefix: '#include <cstddef>') == ''
    runtime = ['-lstdc++']
  else
    runtime = ['-lc++', system in ['linux', 'openbsd', 'aix'] ? ['-lc++abi'] : []]
  endif
  archive_needs = [iconv, runtime, '-lm']
  import('pkgconfig').generate(
    name: 'ditfont',
    description: 'Glyph widths and codes from compiled troff tables',
    libraries: ['-L${libdir}', '-lditfont', get_option('default_library') == 'static' ? archive_needs : []],
    libraries_private: archive_needs,
    install_dir: get_option('libdir') / 'pkgconfig',
  )
endif

if not with_programs
  subdir_done()
endif

# Loading the shared C++ library takes longer than compiling a small device. AIX and macOS expect
# the shared one to carry exceptions.
quick_start = link_flags
if get_option('static_dependencies') and get_option('b_sanitize') == 'none' and system not in ['aix', 'darwin']
  quick_start += cpp.get_supported_link_arguments('-static-libstdc++', '-static-libgcc')
endif

makedev = executable(
  'makedev',
  'compiler/main.cpp',
  include_directories: compiler_headers,
  implicit_include_directories: false,
  dependencies: common_dependencies,
  link_with: [compiler, lib],
  link_args: quick_start,
  override_options: standard,
  install: installs,
)
meson.override_find_program('makedev', makedev)

# Makefiles may call makedev by this name too.
if installs
  install_symlink('makedev-dynamic', pointing_to: 'makedev', install_dir: get_option('bindir'))
endif
makedev_link = custom_target(
  output: 'makedev-dynamic',
  command: ['ln', '-sf', 'makedev', '@OUTPUT@'],
  depends: makedev,
  build_by_default: true,
)

if with_tools
  tool_programs = {}
  foreach name, main : {'ditfont': 'tools/main.cpp', 'ditpdf': 'tools/ditpdf/main.cpp'}
    program = executable(
      name,
      main,
      include_directories: tool_headers,
      implicit_include_directories: false,
      dependencies: [common_dependencies, headers['nlohmann_json']],
      link_with: [tools, compiler, lib],
      link_args: quick_start,
      override_options: standard,
      install: installs,
    )
    meson.override_find_program(name, program)
    tool_programs += {name: program}
  endforeach
  ditfont = tool_programs['ditfont']
endif
