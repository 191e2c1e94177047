public_headers = include_directories('../include')
# A project that wraps this one may build as another C++ standard.
standard = ['cpp_std=c++20']

# Each product is given the headers of those below it and no others, so an include that points up
# does not compile.
subdir('lib')
subdir('compiler')
subdir('tools')

# Loading the shared C++ library takes longer than compiling a small device.
quick_start = cpp.get_supported_link_arguments('-Wl,--gc-sections')
if get_option('b_sanitize') == 'none'
  quick_start += cpp.get_supported_link_arguments('-static-libstdc++', '-static-libgcc')
endif

makedev = executable(
  'makedev',
  'compiler/main.cpp',
  include_directories: compiler_headers,
  implicit_include_directories: false,
  link_with: [compiler, lib],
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
  'tools/main.cpp',
  include_directories: tool_headers,
  implicit_include_directories: false,
  link_with: [tools, compiler, lib],
  link_args: quick_start,
  override_options: standard,
  install: true,
)

# Only what include/ declares is exported.
libditfont = shared_library(
  'ditfont',
  link_whole: lib,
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
