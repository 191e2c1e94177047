public_headers = include_directories('../include')
headers = [public_headers, include_directories('.')]
# A project that wraps this one may build as another C++ standard.
standard = ['cpp_std=c++20']

# Each folder adds its files to these lists.
loader_sources = [] # What a program needs to load tables: no parser, no emitter.
compiler_sources = [] # What makedev needs besides.
tool_sources = [] # What only the ditfont program needs,
ditfont_sources = [] # and its command line.
tool_libraries = [] # Other projects' libraries, which link into ditfont alone.
subdir('audit')
subdir('bitmap')
subdir('cli')
subdir('codeset')
subdir('compare')
subdir('compile')
subdir('convert')
subdir('directory')
subdir('emit')
subdir('import')
subdir('io')
subdir('loader')
subdir('measure')
subdir('model')
subdir('proof')
subdir('recover')
subdir('syntax')
subdir('table')
subdir('troff')
subdir('view')

loader = static_library(
  'loader',
  loader_sources,
  cpp_pch: 'pch/standard.hpp',
  include_directories: headers,
  gnu_symbol_visibility: 'inlineshidden',
  # A project that wraps this one does not take its default options.
  override_options: standard + (meson.is_subproject() ? ['unity=on', 'unity_size=100'] : []),
)

compiler = static_library(
  'compiler',
  compiler_sources,
  'cli/command.cpp',
  'cli/faults.cpp',
  cpp_pch: 'pch/standard.hpp',
  include_directories: headers,
  dependencies: zlib,
  gnu_symbol_visibility: 'inlineshidden',
  override_options: standard,
)

tools = static_library(
  'tools',
  tool_sources,
  cpp_pch: 'pch/standard.hpp',
  include_directories: headers,
  dependencies: tool_libraries,
  override_options: standard,
)

# Loading the shared C++ library takes longer than compiling a small device.
quick_start = cpp.get_supported_link_arguments('-Wl,--gc-sections')
if get_option('b_sanitize') == 'none'
  quick_start += cpp.get_supported_link_arguments('-static-libstdc++', '-static-libgcc')
endif

makedev = executable(
  'makedev',
  'cli/makedev.cpp',
  include_directories: headers,
  link_with: [compiler, loader],
  link_args: quick_start,
  override_options: standard,
  install: true,
)

# Makefiles may call makedev by this name too.
install_symlink('makedev-dynamic', pointing_to: 'makedev', install_dir: get_option('bindir'))
makedev_link = custom_target(
  output: 'makedev-dynamic',
  command: ['ln', '-sf', 'makedev', '@OUTPUT@'],
  depends: makedev,
  build_by_default: true,
)

ditfont = executable(
  'ditfont',
  ditfont_sources,
  cpp_pch: 'pch/standard.hpp',
  include_directories: headers,
  link_with: [tools, compiler, loader],
  link_args: quick_start,
  override_options: standard,
  install: true,
)

# Only what include/ declares is exported.
libditfont = shared_library(
  'ditfont',
  link_whole: loader,
  link_args: cpp.get_supported_link_arguments('-Wl,--gc-sections'),
  version: meson.project_version(),
  install: true,
)
install_headers('../include/ditfont/ditfont.hpp', '../include/ditfont/error.hpp', subdir: 'ditfont')
import('pkgconfig').generate(
  name: 'ditfont',
  description: 'Glyph widths and codes from compiled troff tables',
  libraries: ['-L${libdir}', '-lditfont'],
  install_dir: get_option('libdir') / 'pkgconfig',
)
ditfont_dep = declare_dependency(include_directories: public_headers, link_with: libditfont)
meson.override_dependency('ditfont', ditfont_dep)
