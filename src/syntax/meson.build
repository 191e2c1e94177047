compiler_sources += files(
  'builder.cpp',
  'desc_builder.cpp',
  'desc_grammar.cpp',
  'directives.cpp',
  'font_builder.cpp',
  'font_grammar.cpp',
  'keywords.cpp',
  'paper.cpp',
  'printer.cpp',
  'quoted.cpp',
  'source_file.cpp',
)
tool_sources += files(
  'map_grammar.cpp',
  'output_grammar.cpp',
  'text_grammar.cpp',
)
