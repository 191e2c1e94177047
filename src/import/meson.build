tool_sources += files(
  'add_classic.cpp',
  'add_groff.cpp',
  'classic_form.cpp',
  'font_file.cpp',
  'forms.cpp',
  'groff_form.cpp',
  'names.cpp',
  'pfa.cpp',
  'repertoire.cpp',
  'selection.cpp',
  'tfm.cpp',
  'type1.cpp',
)

freetype = dependency('freetype2', required: get_option('outlines'), include_type: 'system')
harfbuzz = dependency('harfbuzz', version: '>=2.6.0', required: get_option('outlines'), include_type: 'system')
has_outlines = freetype.found() and harfbuzz.found()
if has_outlines
  tool_sources += files('freetype.cpp', 'shaper.cpp')
  tool_libraries += [freetype, harfbuzz]
else
  tool_sources += files('no_outlines.cpp')
endif
