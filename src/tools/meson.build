# All of ditfont but main.cpp. It can include the compiler's and the library's headers too.
tool_headers = [compiler_headers, include_directories('.')]

tool_sources = files(
  'cli/bitmap_options.cpp',
  'cli/chosen_device.cpp',
  'cli/columns.cpp',
  'cli/differences.cpp',
  'cli/face_options.cpp',
  'cli/json.cpp',
  'cli/measure.cpp',
  'cli/place.cpp',
  'cli/program.cpp',
  'cli/subcommand.cpp',
  'cli/text_grammar.cpp',
  'commands/add/add_classic.cpp',
  'commands/add/add_groff.cpp',
  'commands/add/advice.cpp',
  'commands/add/bitmaps.cpp',
  'commands/add/command.cpp',
  'commands/add/family.cpp',
  'commands/add/given_bitmaps.cpp',
  'commands/add/host_font.cpp',
  'commands/add/pieces.cpp',
  'commands/add/request.cpp',
  'commands/check/aix/aix.cpp',
  'commands/check/bitmaps.cpp',
  'commands/check/check.cpp',
  'commands/check/classic/classic.cpp',
  'commands/check/classic/dpost.cpp',
  'commands/check/classic/drivers.cpp',
  'commands/check/classic/install.cpp',
  'commands/check/classic/tables.cpp',
  'commands/check/command.cpp',
  'commands/check/groff/desc.cpp',
  'commands/check/groff/drivers.cpp',
  'commands/check/groff/font.cpp',
  'commands/check/groff/font_program.cpp',
  'commands/check/groff/groff.cpp',
  'commands/check/groff/gropdf_download.cpp',
  'commands/check/groff/grops_download.cpp',
  'commands/check/groff/text.cpp',
  'commands/check/plan9/plan9.cpp',
  'commands/convert/command.cpp',
  'commands/convert/fit.cpp',
  'commands/convert/glyphs.cpp',
  'commands/convert/mounting.cpp',
  'commands/convert/prototypes.cpp',
  'commands/convert/scale.cpp',
  'commands/convert/selection.cpp',
  'commands/convert/to_ditroff.cpp',
  'commands/convert/to_groff.cpp',
  'commands/diff/command.cpp',
  'commands/diff/decoding.cpp',
  'commands/diff/diff.cpp',
  'commands/diff/forms.cpp',
  'commands/diff/side.cpp',
  'commands/dump/command.cpp',
  'commands/dump/dumper.cpp',
  'commands/import/command.cpp',
  'commands/import/from_bitmaps.cpp',
  'commands/import/from_face.cpp',
  'commands/list/command.cpp',
  'commands/list/device.cpp',
  'commands/list/font_file.cpp',
  'commands/proof/command.cpp',
  'commands/proof/job.cpp',
  'commands/remove/command.cpp',
  'commands/show/chart.cpp',
  'commands/show/command.cpp',
  'commands/update/command.cpp',
  'commands/verify/command.cpp',
  'commands/width/command.cpp',
  'device/agreement.cpp',
  'device/causes.cpp',
  'device/invented_desc.cpp',
  'device/invented_device.cpp',
  'device/look_up.cpp',
  'device/models.cpp',
  'device/rebuild.cpp',
  'device/recover.cpp',
  'device/salvage.cpp',
  'device/sources.cpp',
  'device/spelling.cpp',
  'device/stored_device.cpp',
  'device/tree.cpp',
  'device/untidy_files.cpp',
  'device/verify.cpp',
  'face/bitmap/bitmap.cpp',
  'face/bitmap/folder.cpp',
  'face/bitmap/library.cpp',
  'face/bitmap/pk_reader.cpp',
  'face/bitmap/pk_writer.cpp',
  'face/bitmap/vfont.cpp',
  'face/face.cpp',
  'face/file/font_file.cpp',
  'face/file/fontconfig.cpp',
  'face/file/installed.cpp',
  'face/file/typeface.cpp',
  'face/metrics/afm_grammar.cpp',
  'face/metrics/tfm.cpp',
  'face/type1/pfa.cpp',
  'face/type1/type1.cpp',
  'fit/bitmap_names.cpp',
  'fit/classic_form.cpp',
  'fit/classic_glyphs.cpp',
  'fit/codeset_form.cpp',
  'fit/document_grammar.cpp',
  'fit/forms.cpp',
  'fit/from_bitmaps.cpp',
  'fit/groff_form.cpp',
  'fit/map_grammar.cpp',
  'fit/mapping.cpp',
  'fit/names.cpp',
  'fit/repertoire.cpp',
  'fit/selection.cpp',
  'message/messages.cpp',
  'names/characters.cpp',
  'names/numbering.cpp',
  'names/postscript_names.cpp',
  'page/chosen_faces.cpp',
  'page/driver_commands.cpp',
  'page/encodings.cpp',
  'page/figures.cpp',
  'page/font_outlines.cpp',
  'page/ghostscript.cpp',
  'page/glyph_text.cpp',
  'page/lent_codes.cpp',
  'page/mounted_fonts.cpp',
  'page/odd_letters.cpp',
  'page/output_grammar.cpp',
  'page/painter.cpp',
  'page/path_data.cpp',
  'page/pictures.cpp',
  'page/proof.cpp',
  'page/shapes.cpp',
  'page/stream.cpp',
  'page/svg.cpp',
  'page/svg_pages.cpp',
  'page/typefaces.cpp',
  'site/bitmap_folder.cpp',
  'site/changes.cpp',
  'site/changes_leftovers.cpp',
  'site/classic_tables.cpp',
  'site/download.cpp',
  'site/earlier_fonts.cpp',
  'site/embedded_fonts.cpp',
  'site/groff_release.cpp',
  'site/out_of_date.cpp',
  'site/place.cpp',
  'site/record.cpp',
  'site/record_text.cpp',
  'site/sources.cpp',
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
    'face/outline/features.cpp',
    'face/outline/freetype.cpp',
    'face/outline/hard_scripts.cpp',
    'face/outline/scripts.cpp',
    'face/outline/sfnt.cpp',
    'face/outline/shaped_glyphs.cpp',
    'face/outline/shaped_marks.cpp',
    'face/outline/shaped_pairs.cpp',
    'face/outline/shaper.cpp',
  )
  tool_libraries += [freetype, harfbuzz]
else
  tool_sources += files('face/outline/no_outlines.cpp')
endif

fontconfig = dependency('fontconfig', version: '>=2.11.91', required: get_option('fontconfig'), include_type: 'system')
summary('fontconfig', fontconfig.found(), bool_yn: true)
tool_libraries += declare_dependency(
  dependencies: fontconfig,
  compile_args: '-DHAS_FONTCONFIG=@0@'.format(fontconfig.found().to_int()),
)

pdf = get_option('pdf').require(has_outlines and fontconfig.found(), error_message: 'PDF needs FreeType, HarfBuzz and fontconfig')
cairo = [dependency('cairo-pdf', version: '>=1.16', required: pdf, include_type: 'system')]
cairo += dependency('cairo-ft', required: pdf, include_type: 'system')
has_pdf = cairo[0].found() and cairo[1].found()
summary('cairo', has_pdf, bool_yn: true)
if has_pdf
  tool_sources += files('page/pdf/fonts.cpp', 'page/pdf/images.cpp', 'page/pdf/paths.cpp', 'page/pdf/pdf.cpp')
  # The shared library brings X11's with it, which every start would have to load.
  archives = [cairo[0].partial_dependency(compile_args: true, includes: true)]
  foreach name : get_option('static_dependencies') ? ['cairo', 'pixman-1'] : []
    archives += cpp.find_library(name, static: true, required: false)
  endforeach
  archives += [fontconfig, freetype, dependency('libpng', required: false), dependency('zlib', required: false)]
  archives += [cpp.find_library('m', required: false), dependency('threads')]
  cairo_user = '''#include <cairo-ft.h>
    #include <cairo-pdf.h>
    int main() {
      auto* surface = cairo_pdf_surface_create("", 1, 1);
      cairo_set_font_face(cairo_create(surface), cairo_ft_font_face_create_for_pattern(nullptr));
      return cairo_surface_write_to_png(surface, "");
    }'''
  tool_libraries += cpp.links(cairo_user, dependencies: archives, name: 'cairo\'s archive') ? archives : cairo
else
  tool_sources += files('page/pdf/no_pdf.cpp')
endif

tools = static_library(
  'tools',
  tool_sources,
  cpp_pch: '../pch.hpp',
  include_directories: tool_headers,
  dependencies: [common_dependencies, tool_libraries],
  override_options: standard,
)
