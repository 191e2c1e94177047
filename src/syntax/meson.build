compiler_sources += files(
  'builder.cpp',
  'desc_builder.cpp',
  'desc_grammar.cpp',
  'desc_scanner.cpp',
  'directives.cpp',
  'faithful.cpp',
  'font_builder.cpp',
  'font_grammar.cpp',
  'font_scanner.cpp',
  'glyph_scanner.cpp',
  'keywords.cpp',
  'paper.cpp',
  'plain_glyphs.cpp',
  'printer.cpp',
  'quoted.cpp',
  'scanning.cpp',
  'source_file.cpp',
)
tool_sources += files(
  'map_grammar.cpp',
  'output_grammar.cpp',
  'text_grammar.cpp',
)
