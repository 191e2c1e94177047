#include "message/messages.hpp"

namespace ditfont::message {

using fault::Message;
using enum fault::Severity;

// clang-format off
// Any command
const Message newer_source{"newer-source", warning, "this source is newer than {}, which is used",
    "run 'makedev {}' again"};

// ditfont import and add
const Message maybe_dwb{"maybe-dwb", note, "its 'PDL' line suggests that this device is for DWB 3.3's troff, but Solaris's rules were applied",
    "if it is, give --for dwb, or begin DESC with '#: troff dwb'"};
const Message not_imported{"not-imported", note, "{} left out: {}", "{}"};
const Message unnamed_glyphs{"unnamed-glyphs", note, "troff has no name for {}, which only \\N reaches: {}", "--map can name them"};
const Message wider_prototype{"wider-prototype", note, "the prototypes also give a width to {} that the font lacks"};
const Message several_faces{"several-faces", note, "the first of its faces is taken: {}", "--face chooses another, by name or number"};
const Message no_pairs{"no-pairs", note, "its AFM file is not beside it, so the font has no kern pairs"};
const Message fewer_pairs{"fewer-pairs", note, "it has too many kerned glyphs to try every pair, so pairs of rare characters are left out",
    "with --characters, all pairs of fewer characters are found"};
const Message rare_pairs{"rare-pairs", note, "{} leaves out {} of its {} kern pairs, which everyday text does not meet",
    "--pairs=all keeps them, and makes each run of troff slower"};
const Message colour_glyphs{"colour-glyphs", warning, "troff prints none of its colours: each glyph prints as its plain outline{}"};
const Message needs_shaping{"needs-shaping", note, "troff cannot reorder, join or stack letters, nor set them from right to left, so words in {} will be misprinted",
    "each character alone is right"};
const Message inexpressible_feature{"inexpressible-feature", warning, "troff cannot express all of the feature '{}': {}"};
const Message missing_feature{"missing-feature", warning, "it has no feature '{}', so this style of the family is without it"};
const Message unused_language{"unused-language", warning, "it has no rules for the language '{}', so its letters keep their usual forms",
    "a language is a tag of BCP 47, such as sr, bg, tr or zh-TW"};
const Message unread_inclusion{"unread-inclusion", warning, "this file {}, so its characters are not kept",
    "name it with another --characters-from"};
const Message lacks_characters{"lacks-characters", note, "it lacks {} of the document, which troff will seek in the special fonts: {}"};
const Message unused_map_line{"unused-map-line", warning, "{} has no glyph for these lines of the map: {}"};
const Message missing_styles{"missing-styles", note, "family {0} has no {1}", "where a document asks for such a style, troff {2}{3}"};
const Message style_name{"style-name", warning, "to the mom macros {0} is a style, so they would seek a font such as T{0}",
    "for a mom document choose another name, or use --family with --styles"};
const Message uneven_family{"uneven-family", warning, "{} lacks {} that {} has: {}",
    "troff will seek them in the special fonts"};
const Message made_up_style{"made-up-style", note, "family {} has no {}, so {} is its {}{}"};
const Message no_subsets{"no-subsets", warning, "its embedding bits forbid putting only a part of it into a document, as ps2pdf does, and gropdf from 1.24",
    "if its licence gives you that right, say so with --may-embed"};
const Message earlier_addition{"earlier-addition", note, "an earlier release added this file, and kept no record that would show an edit, so it is kept as {}"};
const Message kept_copy{"kept-copy", note, "the file that was here is kept as {}"};
const Message kept_edit{"kept-edit", note, "this file has been changed since it was added, and is left as it is"};
const Message kept_file{"kept-file", warning, "this file is kept: {}"};
const Message kept_line{"kept-line", warning, "the line for {} is kept: it is not as 'ditfont add' wrote it"};
const Message out_of_date{"out-of-date", warning, "this font is out of date: {}", "{}"};
const Message lost_input{"lost-input", note, "this font was made from {}, which is not there, so it cannot be updated"};
const Message bad_record{"bad-record", warning, "cannot tell whether the added fonts are up to date: {}"};
const Message marked_wide{"marked-wide", warning, "{} will not fit a classic table, so the source says '#: wide'"};
const Message renamed_face{"renamed-face", warning, "its PostScript name '{}' is not a plain word, so it is called {}"};
const Message unknown_encoding{"unknown-encoding", warning, "its encoding cannot be told, so {}",
    "name its glyphs with --map; groff has maps in devdvi/generate"};
const Message guessed_layout{"guessed-layout", warning, "a vfont does not say what its codes mean, so this is a guess: {}",
    "say which it is with --layout text, special or ascii, or with --map"};
const Message over_biggestfont{"over-biggestfont", warning, "{} left out, since DESC says 'biggestfont {}'",
    "raise that to {}, or choose fewer with --characters"};
const Message no_bitmaps{"no-bitmaps", warning, "the device has bitmaps here, but this font gets only outlines, for dpost",
    "to print with the device's own driver, add it with --bitmaps in place of --host"};
const Message other_bitmaps{"other-bitmaps", warning, "the driver will take these for font {}, but they are not its own: {}",
    "move them away, or give a file for each of those sizes"};
const Message uneven_sizes{"uneven-sizes", warning, "this size lacks {} of the font, so troff gets none in any size: {}"};
const Message no_glyph_lists{"no-glyph-lists", warning, "this ditfont was built without Adobe's glyph lists, so it knows few glyph names",
    "name the glyphs with --map, or build it with -Dglyph_lists=DIR"};

// ditfont diff
const Message tables_compared{"tables-compared", note, "it has tables and sources, and its tables are compared",
    "to compare its sources, name {}"};
const Message read_faithfully{"read-faithfully", note, "this source has faulty lines, so it is read as --faithful would, as is any other such"};
const Message invented_names{"invented-names", warning, "no DESC gives the special names of this table, so they are invented",
    "put its DESC or DESC.out beside it"};

// ditfont check
const Message long_font_name{"long-font-name", warning, "font name '{}' has more than 2 bytes",
    "classic troff can reach it only through '.fp N XX NAME'"};
const Message case_collision{"case-collision", note, "some names differ only in case: {}",
    "on a disk that ignores case, one font would replace the other"};
const Message missing_table{"missing-table", error, "{} cannot open {}: {}", "{}"};
const Message wrong_table{"wrong-table", error, "this is the table of font {}, {}", "run 'makedev --all', or put the right table back"};
const Message moved_names{"moved-names", error, "this was compiled for other special names than DESC.out has, so troff takes the wrong glyph for {}: {}",
    "compile every font, with 'makedev --all'"};
const Message copies_differ{"copies-differ", error, "troff measures font {} from DESC.out, and its driver prints it from this table, but {}",
    "run 'makedev DESC', which writes both"};
const Message unnamed_font{"unnamed-font", error, "the font has no name, so {}", "give it a 'name' line"};
const Message source_differs{"source-differs", warning, "troff does not use what this source says: {}", "run 'makedev {}'"};
const Message default_space{"default-space", warning, "{0} has no 'spacewidth' line, and its table has {1}: {2}; to keep that, add 'spacewidth {1}' to {0}"};
const Message not_installed{"not-installed", warning, "troff cannot load {} with no table: {}", "run 'makedev --all'"};
const Message other_order{"other-order", note, "it is {}-endian, so a troff on this machine cannot read it"};
const Message not_dpost{"not-dpost", error, "dpost {}", "{}"};
const Message bad_add{"bad-add", error, "the APS-5's driver takes the codes of {} from {}, but {}", "run 'makedev --dialect=aps {}'"};
const Message no_postscript_name{"no-postscript-name", warning, "there is no {}, so dpost leaves the font out of %%DocumentFonts",
    "put the font's PostScript name in that file"};
const Message shared_number{"shared-number", warning, "{} have the same 'internalname', {}: {}",
    "dpost sends the outlines in its -H folder, and lists the font, only for the first that a document uses: give each its own number"};
const Message no_logo{"no-logo", note, "charlib lacks {}, as Sun's does, so dpost leaves a gap"};
const Message repeated_name{"repeated-name", warning, "{} given more than once: {}", "{}"};
const Message missing_ligature{"missing-ligature", warning, "ligature '{0}' has no glyph '{1}'",
    "add the glyph, or take '{0}' out of 'ligatures'"};
const Message repeated_size{"repeated-size", warning, "size {} is listed twice"};
const Message not_aix{"not-aix", error, "IBM's manual does not allow {}"};
const Message not_in_aix_manual{"not-in-aix-manual", warning, "IBM's manual does not describe {}"};
const Message not_groff{"not-groff", error, "{} does not accept {}", "{}"};
const Message other_groff{"other-groff", warning, "{} does not accept {}", "{}"};
const Message wrong_font_file{"wrong-font-file", error, "{0} defines the font {1}, and not {2}, so a printer puts another in its place",
    "name the file of {2}, or say {1} here and in the font's 'internalname'"};
const Message unlike_font_file{"unlike-font-file", warning, "this file holds {}, which is not like font {}: {}", "name the font's own file"};
const Message not_embedded{"not-embedded", warning, "no 'download' on the path lists {0}{1}, so gropdf leaves the font out of the PDF",
    "add a line of a tab, {0}, a tab and a Type 1 file; or use 'ditfont add'"};
const Message download_by_name{"download-by-name", note, "this line has the name of the font's file, but needs its 'internalname', {}"};
const Message not_plan9{"not-plan9", error, "{} does not accept {}", "{}"};
const Message not_compiled{"not-compiled", note, "troff takes this file, but makedev does not"};
const Message repeated_pair{"repeated-pair", note, "{} given again with another amount, such as '{} {}'",
    "the later amount wins: remove the line that is not meant"};
const Message no_postpro{"no-postpro", warning, "there is no 'postpro' line, so only 'groff -Z' can use the device",
    "name its postprocessor"};
const Message bitmap_missing{"bitmap-missing", error, "no bitmap for {} of font {}: {}"};
const Message bitmap_width{"bitmap-width", error, "the bitmaps disagree with font {} on {}: {}",
    "'ditfont import' prints the widths of a bitmap font"};
const Message bitmap_unused{"bitmap-unused", warning, "the device has no font {} for these bitmaps"};
const Message bitmap_map{"bitmap-map", warning, "{}"};
const Message missing_sizes{"missing-sizes", warning, "font {} has no bitmaps at {}"};
const Message bitmap_gap{"bitmap-gap", warning, "no bitmap at this size for {} of font {}: {}"};
const Message bitmap_size{"bitmap-size", warning, "the file's name says {:g} points, but {}"};
const Message bitmap_damaged{"bitmap-damaged", warning, "{}"};

// ditfont width and proof
const Message other_size{"other-size", note, "the device has no size {}; troff uses {}"};
const Message maybe_codeset{"maybe-codeset", note, "font {} has a name that is '{}' in {}: if its names are in that code set, add a line such as 'codeset {}' to DESC"};
const Message no_picture{"no-picture", note, "no picture is known for {} of font {}, so each is a dotted box: {}"};
const Message without_device{"without-device", note, "the pages are drawn without tables, in faces that are guessed from the fonts' names: {}"};
const Message odd_letters{"odd-letters", note, "font {} is drawn in Latin letters, but its widths suggest other signs under their names; 'ditfont proof --fonts' can give it a face"};
const Message old_pages{"old-pages", note, "{} also holds {} of an earlier proof: {}{}"};

// ditfont dump
const Message both_copies{"both-copies", warning, "mounted font {0} disagrees with {1} ({2}); both are kept, as {3} and {0}"};
const Message untrusted{"untrusted", error, "damaged: the checksum is wrong, so its numbers may be too"};
const Message inexact_dump{"inexact-dump", error, "the dump does not compile back to the same bytes"};
const Message not_dumped{"not-dumped", error, "{}{} (left out)"};
const Message dumped_from_mount{"dumped-from-mount", error, "{}{} (its source is made from the mounted copy)"};
const Message salvaged{"salvaged", error, "{} (the rest is dumped; lost: {})"};
const Message stale_dumped{"stale-dumped", warning, "{} is stale: {} has its names from {}"};
const Message stale_invented{"stale-invented", warning, "{} is stale: {} has invented names for its special characters, unless the table had its own"};
const Message not_recovered{"not-recovered", note, "{} beside the tables, in no format that we know, and not in the dump: {}"};
const Message lost_add_file{"lost-add-file", warning,
    "its F.add is missing, so glyphs with APS-5 pairs keep their stored codes"};
const Message renamed_mount{"renamed-mount", warning,
    "the name of mounted font {}, '{}', cannot name a source: it is written as {}"};
const Message invented_desc{"invented-desc", warning,
    "there is no DESC, so one is invented, with {}: only the font's bytes are true; --desc FILE gives the real names"};
const Message dumped_without_desc{"dumped-without-desc", warning,
    "there is no DESC beside it, so the dump is whole, but may not give the same bytes"};

// The lines under a table's verdict in `ditfont verify`. They have no names.
const Message source_fails{"", error, "its source does not compile"};
const Message source_unreadable{"", error, "its source cannot be read"};
const Message mounted_font{"", error, "mounted {}"};
const Message desc_changed{"", error, "it agrees with DESC.out, but the source DESC has changed"};
const Message no_add_file{"", error, "{0}: {1} is missing"};
const Message built_faithfully{"", note, "its source has faulty lines, and --faithful gives these bytes"};
const Message no_names{"", error, "a font cannot be read without a sound DESC.out or DESC"};
const Message no_table{"", error, "{} is mounted at position {}, and has no table"};
const Message no_tables{"", error, "DESC.out holds these {}, and none has a table of its own; 'ditfont dump' recovers them"};
const Message wrong_checksum{"", error, "the checksum of the extension block is wrong"};
const Message no_round_trip{"", error, "{} does not survive dump and compile"};
const Message was_padded{"", note, "{} of padding, as from a tape, are ignored"};
const Message line_ends_changed{"", error, "{}"};
const Message built_in_dialect{"", note, "it was built in another dialect, {}, and the device's is {}"};
const Message built_in_order{"", note, "it was built in the other byte order, {}-endian"};
const Message other_slots{"", note, "it has {} slots where dialect {} gives {}: it was built in another dialect{}"};
const Message other_special_names{"", note, "only its special names differ: it was built for another DESC with as many, or its source has been given other names"};
const Message line_ends_swapped{"", error,
    "every {} seems to have become {}: a transfer in text mode is the likely cause"};
// clang-format on

} // namespace ditfont::message
