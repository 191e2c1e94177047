# libditfont: tables to glyphs and widths. It can include only its own headers.
lib_headers = [public_headers, include_directories('.')]

lib_sources = files(
  'api/device.cpp',
  'api/font.cpp',
  'api/loader.cpp',
  'codeset/codeset.cpp',
  'codeset/groff_names.cpp',
  'codeset/named_characters.cpp',
  'codeset/scheme.cpp',
  'codeset/unicode.cpp',
  'io/file.cpp',
  'io/wrapping.cpp',
  'model/device.cpp',
  'model/font.cpp',
  'model/name_index.cpp',
  'model/text.cpp',
  'table/classic_device.cpp',
  'table/classic_font.cpp',
  'table/decompiler.cpp',
  'table/device_table.cpp',
  'table/font_view.cpp',
  'table/frame.cpp',
  'table/identify.cpp',
  'table/transfer_damage.cpp',
  'troff/choice.cpp',
  'troff/classic.cpp',
  'troff/classic_ruler.cpp',
  'troff/groff.cpp',
  'troff/groff_ruler.cpp',
  'troff/plan9.cpp',
  'troff/run.cpp',
  'troff/solaris.cpp',
  'troff/troff.cpp',
  'view/device.cpp',
  'view/font.cpp',
  'view/search_path.cpp',
)

lib = static_library(
  'lib',
  lib_sources,
  cpp_pch: '../pch.hpp',
  include_directories: lib_headers,
  gnu_symbol_visibility: 'inlineshidden',
  # A project that wraps this one does not take its default options.
  override_options: standard + (meson.is_subproject() ? ['unity=on', 'unity_size=100'] : []),
)
