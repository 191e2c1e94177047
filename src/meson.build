public_headers = include_directories('../include')
headers = [public_headers, include_directories('.')]
# A project that wraps this one may build as another C++ standard.
standard = ['cpp_std=c++20']

# What a program needs to load tables: no parser, no emitter.
loader = static_library(
  'loader',
  'codeset/codeset.cpp',
  'codeset/named_characters.cpp',
  'codeset/scheme.cpp',
  'codeset/unicode.cpp',
  'io/file.cpp',
  'loader/device.cpp',
  'loader/font.cpp',
  'loader/loader.cpp',
  'loader/search.cpp',
  'loader/search_path.cpp',
  'model/device.cpp',
  'model/font.cpp',
  'model/format.cpp',
  'model/name_index.cpp',
  'model/text.cpp',
  'table/classic_device.cpp',
  'table/decompiler.cpp',
  'table/device_table.cpp',
  'table/font_view.cpp',
  'table/frame.cpp',
  include_directories: headers,
  gnu_symbol_visibility: 'inlineshidden',
  override_options: standard,
)

compiler = static_library(
  'compiler',
  'compile/compiler.cpp',
  'compile/inference.cpp',
  'io/transaction.cpp',
  'io/write_plan.cpp',
  'model/diagnostics.cpp',
  'syntax/builder.cpp',
  'syntax/desc_builder.cpp',
  'syntax/desc_grammar.cpp',
  'syntax/directives.cpp',
  'syntax/discovery.cpp',
  'syntax/font_builder.cpp',
  'syntax/font_grammar.cpp',
  'syntax/keywords.cpp',
  'syntax/paper.cpp',
  'syntax/printer.cpp',
  'syntax/quoted.cpp',
  'syntax/source_file.cpp',
  'table/block_emitter.cpp',
  'table/device_emitter.cpp',
  'table/font_emitter.cpp',
  'table/patch.cpp',
  'table/shared_header.cpp',
  include_directories: headers,
  gnu_symbol_visibility: 'inlineshidden',
  override_options: standard,
)

# What only the ditfont program needs.
tools = static_library(
  'tools',
  'audit/check.cpp',
  'audit/check_bitmaps.cpp',
  'audit/rebuild.cpp',
  'audit/verify.cpp',
  'bitmap/bitmap.cpp',
  'bitmap/import.cpp',
  'bitmap/library.cpp',
  'bitmap/numbering.cpp',
  'bitmap/pk.cpp',
  'bitmap/vfont.cpp',
  'compile/open_device.cpp',
  'convert/glyphs.cpp',
  'convert/mounting.cpp',
  'convert/scale.cpp',
  'convert/selection.cpp',
  'convert/to_ditroff.cpp',
  'convert/to_groff.cpp',
  'io/stream.cpp',
  'measure/measure.cpp',
  'proof/chart.cpp',
  'proof/pages.cpp',
  'proof/proof.cpp',
  'proof/svg.cpp',
  'recover/desc_source.cpp',
  'recover/difference.cpp',
  'recover/folder.cpp',
  'recover/font_source.cpp',
  'recover/recover.cpp',
  'recover/tables.cpp',
  'syntax/map_grammar.cpp',
  'syntax/output_grammar.cpp',
  'syntax/text_grammar.cpp',
  'table/font_file.cpp',
  include_directories: headers,
  override_options: standard,
)

command = static_library('command', 'cli/command.cpp', include_directories: headers, override_options: standard)

# Loading the shared C++ library takes longer than compiling a small device.
quick_start = cpp.get_supported_link_arguments('-Wl,--gc-sections')
if get_option('b_sanitize') == 'none'
  quick_start += cpp.get_supported_link_arguments('-static-libstdc++', '-static-libgcc')
endif

is_static = (
  get_option('static_makedev')
  and get_option('b_sanitize') == 'none'
  and not meson.is_cross_build()
  and cpp.has_header_symbol('features.h', '__GLIBC__')
  and cpp.links('#include <string>\nint main() { throw std::string(); }', args: '-static-pie', name: 'static PIE')
)

dynamic_makedev = executable(
  is_static ? 'makedev-dynamic' : 'makedev',
  'cli/makedev.cpp',
  include_directories: headers,
  link_with: [command, compiler, loader],
  link_args: quick_start,
  override_options: standard,
  install: true,
)
makedev = dynamic_makedev
if is_static
  makedev = executable(
    'makedev',
    'cli/static_iconv.cpp',
    objects: dynamic_makedev.extract_all_objects(recursive: false),
    link_with: [command, compiler, loader],
    link_args: ['-static-pie', '-Wl,--gc-sections', '-Wl,--wrap=iconv_open'],
    install: true,
  )
endif

ditfont = executable(
  'ditfont',
  'cli/check.cpp',
  'cli/convert.cpp',
  'cli/ditfont.cpp',
  'cli/dump.cpp',
  'cli/import.cpp',
  'cli/json.cpp',
  'cli/proof.cpp',
  'cli/show.cpp',
  'cli/subcommand.cpp',
  'cli/verify.cpp',
  'cli/width.cpp',
  include_directories: headers,
  link_with: [command, tools, compiler, loader],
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
