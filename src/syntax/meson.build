compiler_sources += files(
  'builder.cpp',
  'desc_builder.cpp',
  'desc_scanner.cpp',
  'faithful.cpp',
  'font_builder.cpp',
  'font_scanner.cpp',
  'glyph_scanner.cpp',
  'keywords.cpp',
  'other_troffs.cpp',
  'paper.cpp',
  'plain_glyphs.cpp',
  'printer.cpp',
  'scanning.cpp',
  'source_file.cpp',
)
compiler_grammars = files(
  'desc_grammar.cpp',
  'directives.cpp',
  'font_grammar.cpp',
  'quoted.cpp',
)
tool_grammars = files(
  'afm_grammar.cpp',
  'map_grammar.cpp',
  'output_grammar.cpp',
  'text_grammar.cpp',
)
