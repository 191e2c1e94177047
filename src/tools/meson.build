# All of ditfont but main.cpp. It can include the compiler's and the library's headers too.
tool_headers = [compiler_headers, include_directories('.')]

tool_sources = files(
  'add/add_classic.cpp',
  'add/add_groff.cpp',
  'add/addition.cpp',
  'add/advice.cpp',
  'add/command.cpp',
  'add/pieces.cpp',
  'bitmap/bitmap.cpp',
  'bitmap/import.cpp',
  'bitmap/library.cpp',
  'bitmap/numbering.cpp',
  'bitmap/pk.cpp',
  'bitmap/vfont.cpp',
  'check/check.cpp',
  'check/check_aix.cpp',
  'check/check_aps.cpp',
  'check/check_bitmaps.cpp',
  'check/check_classic.cpp',
  'check/check_dpost.cpp',
  'check/check_driver_tables.cpp',
  'check/check_drivers.cpp',
  'check/check_groff.cpp',
  'check/check_groff_desc.cpp',
  'check/check_groff_font.cpp',
  'check/check_gropdf_download.cpp',
  'check/check_grops_download.cpp',
  'check/check_install.cpp',
  'check/check_plan9.cpp',
  'check/classic_tables.cpp',
  'check/command.cpp',
  'check/font_program.cpp',
  'check/groff_text.cpp',
  'cli/all_fonts.cpp',
  'cli/chosen_device.cpp',
  'cli/columns.cpp',
  'cli/differences.cpp',
  'cli/json.cpp',
  'cli/subcommand.cpp',
  'convert/command.cpp',
  'convert/fit.cpp',
  'convert/glyphs.cpp',
  'convert/mounting.cpp',
  'convert/prototypes.cpp',
  'convert/scale.cpp',
  'convert/selection.cpp',
  'convert/summary.cpp',
  'convert/to_ditroff.cpp',
  'convert/to_groff.cpp',
  'diff/command.cpp',
  'diff/decoding.cpp',
  'diff/diff.cpp',
  'diff/forms.cpp',
  'diff/side.cpp',
  'draw/characters.cpp',
  'draw/font_outlines.cpp',
  'draw/shapes.cpp',
  'draw/stream.cpp',
  'draw/svg.cpp',
  'draw/typefaces.cpp',
  'dump/command.cpp',
  'face/afm_grammar.cpp',
  'face/character_sets.cpp',
  'face/classic_form.cpp',
  'face/document_grammar.cpp',
  'face/everyday.cpp',
  'face/face.cpp',
  'face/font_file.cpp',
  'face/fontconfig.cpp',
  'face/forms.cpp',
  'face/groff_form.cpp',
  'face/installed.cpp',
  'face/map_grammar.cpp',
  'face/mapping.cpp',
  'face/names.cpp',
  'face/operand.cpp',
  'face/options.cpp',
  'face/pfa.cpp',
  'face/repertoire.cpp',
  'face/selection.cpp',
  'face/tex_names.cpp',
  'face/tfm.cpp',
  'face/type1.cpp',
  'import/command.cpp',
  'import/from_bitmaps.cpp',
  'import/from_face.cpp',
  'list/command.cpp',
  'list/device.cpp',
  'list/font_file.cpp',
  'measure/measure.cpp',
  'measure/text_grammar.cpp',
  'names/normal_forms.cpp',
  'names/postscript_names.cpp',
  'open/groff_release.cpp',
  'open/lone_file.cpp',
  'open/look_up.cpp',
  'open/models.cpp',
  'open/spelling.cpp',
  'open/stored_device.cpp',
  'open/tree.cpp',
  'open/untidy_files.cpp',
  'proof/command.cpp',
  'proof/mounted_fonts.cpp',
  'proof/output_grammar.cpp',
  'proof/pages.cpp',
  'proof/proof.cpp',
  'recover/desc_source.cpp',
  'recover/faithful.cpp',
  'recover/font_source.cpp',
  'recover/invented_desc.cpp',
  'recover/recover.cpp',
  'remove/command.cpp',
  'remove/remove.cpp',
  'show/chart.cpp',
  'show/command.cpp',
  'show/holders.cpp',
  'site/added_fonts.cpp',
  'site/download.cpp',
  'site/download_lines.cpp',
  'site/embedded_fonts.cpp',
  'site/place.cpp',
  'verify/command.cpp',
  'verify/rebuild.cpp',
  'verify/verify.cpp',
  'width/command.cpp',
)
# Other projects' libraries, which link into ditfont alone.
tool_libraries = [headers['nlohmann_json']]

utf8proc = optional['libutf8proc']
tool_libraries += declare_dependency(
  dependencies: utf8proc,
  compile_args: '-DHAS_UTF8PROC=@0@'.format(utf8proc.found().to_int()),
)

glyph_list_dir = get_option('glyph_lists')
if glyph_list_dir == 'auto'
  places = [get_option('prefix') / get_option('datadir')]
  foreach prefix : prefixes + ['/usr/local', '/usr']
    places += prefix / 'share'
  endforeach
  glyph_list_dir = ''
  foreach place : places
    if fs.is_file(place / 'aglfn/glyphlist.txt')
      glyph_list_dir = place / 'aglfn'
      break
    endif
  endforeach
endif
has_glyph_lists = fs.is_file(glyph_list_dir / 'glyphlist.txt')
summary('Glyph lists', has_glyph_lists ? glyph_list_dir : 'none')
glyph_lists = configuration_data()
foreach list : ['aglfn', 'glyphlist', 'zapfdingbats']
  file = glyph_list_dir / list + '.txt'
  glyph_lists.set(list, fs.is_file(file) ? fs.read(file) : '')
endforeach
configure_file(input: 'names/glyph_lists.hpp.in', output: 'glyph_lists.hpp', configuration: glyph_lists)

freetype = dependency('freetype2', required: get_option('outlines'), include_type: 'system')
harfbuzz = dependency('harfbuzz', version: '>=2.6.8', required: get_option('outlines'), include_type: 'system')
has_outlines = freetype.found() and harfbuzz.found()
summary('FreeType and HarfBuzz', has_outlines, bool_yn: true)
if has_outlines
  tool_sources += files(
    'face/features.cpp',
    'face/freetype.cpp',
    'face/sfnt_tables.cpp',
    'face/shaped_glyphs.cpp',
    'face/shaped_pairs.cpp',
    'face/shaper.cpp',
    'face/variations.cpp',
  )
  tool_libraries += [freetype, harfbuzz]
else
  tool_sources += files('face/no_outlines.cpp')
endif

fontconfig = dependency('fontconfig', version: '>=2.11.91', required: get_option('fontconfig'), include_type: 'system')
summary('fontconfig', fontconfig.found(), bool_yn: true)
tool_libraries += declare_dependency(
  dependencies: fontconfig,
  compile_args: '-DHAS_FONTCONFIG=@0@'.format(fontconfig.found().to_int()),
)

tools = static_library(
  'tools',
  tool_sources,
  cpp_pch: '../pch.hpp',
  include_directories: tool_headers,
  dependencies: [program_dependencies, tool_libraries],
  override_options: standard,
)
