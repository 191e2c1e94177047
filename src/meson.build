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

command = static_library('command', 'cli/command.cpp', include_directories: headers, override_options: standard)

# Loading the shared C++ library takes longer than compiling a small device.
quick_start = cpp.get_supported_link_arguments('-Wl,--gc-sections')
if get_option('b_sanitize') == 'none'
  quick_start += cpp.get_supported_link_arguments('-static-libstdc++', '-static-libgcc')
endif

makedev = executable(
  'makedev',
  'cli/makedev.cpp',
  include_directories: headers,
  link_with: [command, compiler, loader],
  link_args: quick_start,
  override_options: standard,
  install: true,
)
