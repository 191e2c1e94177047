loader_sources += files(
  'codeset.cpp',
  'groff_names.cpp',
  'named_characters.cpp',
  'scheme.cpp',
  'unicode.cpp',
)
tool_sources += files(
  'normal_forms.cpp',
)

utf8proc = dependency('libutf8proc', required: get_option('unicode'))
tool_libraries += declare_dependency(
  dependencies: utf8proc,
  compile_args: '-DHAS_UTF8PROC=@0@'.format(utf8proc.found().to_int()),
)
