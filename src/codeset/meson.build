loader_sources += files(
  'codeset.cpp',
  'groff_names.cpp',
  'named_characters.cpp',
  'scheme.cpp',
  'unicode.cpp',
)
tool_sources += files(
  'normal_forms.cpp',
  'postscript_names.cpp',
)

# Linked statically where it can be, since loading a library is much of a short run.
utf8proc = cpp.find_library('utf8proc', has_headers: 'utf8proc.h', static: true, required: false)
if not utf8proc.found() or get_option('unicode').disabled()
  utf8proc = dependency('libutf8proc', required: get_option('unicode'))
endif
tool_libraries += declare_dependency(
  dependencies: utf8proc,
  compile_args: '-DHAS_UTF8PROC=@0@'.format(utf8proc.found().to_int()),
)

fs = import('fs')
glyph_lists = configuration_data()
foreach list : ['aglfn', 'glyphlist', 'zapfdingbats']
  file = get_option('glyph_lists') / list + '.txt'
  glyph_lists.set(list, fs.is_file(file) ? fs.read(file) : '')
endforeach
configure_file(input: 'glyph_lists.hpp.in', output: 'glyph_lists.hpp', configuration: glyph_lists)
