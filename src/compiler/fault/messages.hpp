// The catalogue of messages about sources and files. makedev(1) and ditfont(1) explain each.
#pragma once

#include <iterator>
#include <string_view>

namespace ditfont {

enum class Severity { note, warning, error };

struct Message {
    std::string_view id;
    Severity severity;
    std::string_view text;   ///< `{}` takes the next value of the fault, and `{0}` the first.
    std::string_view advice; ///< Goes on through the same values.
};

// clang-format off
inline constexpr Message catalogue[] = { // NOLINT(modernize-avoid-c-arrays): the size is deduced.
    // Files
    {"no-desc", Severity::error, "cannot read DESC in directory {}: {}",
     "run this in the device's directory, or name it with -C"},
    {"desc-from-path", Severity::note, "there is no DESC here, so {} is used", ""},
    {"font-from-path", Severity::note, "mounted fonts that are not here are compiled from {}: {}", ""},
    {"newer-source", Severity::warning, "this source is newer than {}, which is used",
     "run 'makedev {}' again"},
    {"cannot-read", Severity::error, "cannot read font {}: {}", ""},
    {"bad-source", Severity::error, "{0}", "{1}"},
    {"cannot-write", Severity::error, "cannot write: {}", "no file was changed"},
    {"same-file", Severity::error, "this disk ignores case, so this and {} would be one file",
     "no file was changed; rename one of them, or use a disk that heeds case"},
    {"not-undone", Severity::error, "cannot write: {}; and these files changed, and could not be put back: {}",
     "mend the cause, and run the command again"},
    {"attributes-lost", Severity::warning, "the new file cannot keep all of the old one's owner, group and attributes: {}",
     "run the command as the file's owner, or make the file writable"},
    {"link-elsewhere", Severity::warning, "the old table has {} elsewhere, which will keep the old bytes",
     "link again by hand, or use a symbolic link"},
    {"link-split", Severity::warning, "it is linked to {}, but their sources give different tables",
     "each name becomes a file of its own"},
    {"unsafe-font-name", Severity::error, "font name '{}' is not a font file in this directory",
     "mount fonts by their plain file names"},

    // Files as they arrive from a tape or a disc
    {"padded", Severity::note, "the NULs that fill a tape's last block are ignored in {}: {}", ""},
    {"padded-line", Severity::warning, "NULs follow a last line that has no end, so the file may be cut short",
     "compare it with another copy"},
    {"gzipped", Severity::warning, "gzip's compression is undone for {}: {}",
     "troff cannot read them so: run gunzip on a copy"},
    {"other-names", Severity::warning, "{} read under troff's names: {}",
     "troff cannot find them so: rename them, or build anew from 'ditfont dump -o'"},
    {"name-collision", Severity::warning, "{}", "{}"},

    // The install that a run finds
    {"other-layout", Severity::warning, "the old table was {}, and the new one is {}",
     "if the troff here reads the old kind, give {}, or begin DESC with {}"},
    {"unknown-old-table", Severity::warning, "the old table is in no layout that we know ({}), so {}",
     "the troff here may not read the new tables: see 'ditfont verify'"},
    {"cannot-keep", Severity::error, "the old table may be one that we cannot make again, and no copy can be kept: {}",
     "make it readable, or move it away; no file was changed"},
    {"stale-tables", Severity::warning, "the new table leaves {} stale: {}",
     "troff misreads a stale table: compile every font, with 'makedev --all'"},
    {"stale-desc", Severity::warning, "DESC has changed since this was compiled, so troff will misread the new tables",
     "compile DESC and every font, with 'makedev --all'"},
    {"old-copy", Severity::warning, "troff measures {} with the copy in DESC.out, which is not the new one: {}",
     "run 'makedev DESC'"},
    {"hidden-tables", Severity::warning, "the old tables are under other names than troff's, and stay beside the new ones: {}",
     "restore their names first, with gunzip or mv, so that makedev follows and replaces them; or remove them"},
    {"other-name", Severity::warning, "font {0} says 'name {1}', so a driver prints it as {1}, which is another font",
     "say 'name {0}', or make {0} a link to {1}"},
    {"passed-over", Severity::warning, "this is not a whole font, and is passed over: {}",
     "name it on the command line to see its errors"},
    {"unreadable-font", Severity::error, "this may be a font, and cannot be read: {}",
     "if it is none, move it away"},

    // Syntax
    {"expected", Severity::error, "expected {}, found {}", "{}"},
    {"out-of-range", Severity::error, "{} {} is out of range ({})", ""},
    {"over-limit", Severity::error, "more than {} {}", "that is the limit for one file"},
    {"missing-line", Severity::error, "there is no '{}' line", "add one, such as '{}'"},
    {"font-count", Severity::error, "the count in 'fonts' is {0}, but the list has {1}",
     "correct the count, or the list"},
    {"missing-charset", Severity::error, "this is a glyph line, but no 'charset' line stands above it",
     "add a line 'charset' above the first glyph"},
    {"other-troff", Severity::error, "this is a font of {0}, which {1}; {0} reads its sources, and needs no tables",
     "{2}"},
    {"nothing-to-share", Severity::error, "'{}' is an alias, but there is no glyph before it to share",
     "give the first glyph a width, a kern and a code"},
    {"groff-device", Severity::error, "this is a groff device (see '{}'), which classic tables cannot hold",
     "compile with --wide, or make a classic device with 'ditfont convert --to ditroff'"},
    {"bad-directive", Severity::error, "bad directive: expected '#: {}{}'", ""},
    {"unknown-directive", Severity::warning, "'{}' is not a directive for this file, and is ignored",
     "a plain comment must not begin with '#:'"},
    {"late-directive", Severity::warning, "an original compiler takes this directive for data",
     "move it above the 'charset' line"},
    {"unended-sizes", Severity::warning, "the list of sizes does not end with 0",
     "add the 0: an original compiler never ends without it"},
    {"misspelt-keyword", Severity::warning, "unknown keyword '{}'", "did you mean '{}'?"},
    {"stray-word", Severity::warning, "'{}' is not a keyword, and has no effect",
     "remove it, or put '#' before a remark"},
    {"other-dialect", Severity::warning, "'{0}' is a word of dialect {1}, and these tables will not hold it",
     "give --dialect={1}, or begin DESC with '#: dialect {1}'; naming any dialect silences this"},
    {"faithful-line", Severity::warning, "{}: {}", "{}"},
    {"leftover-memory", Severity::warning, "the original compiler stores leftover memory for {}: 0 is stored", "{}"},
    {"try-faithful", Severity::note, "the {} compiler takes this file: --faithful stores what it stored", ""},
    {"unknown-ligature", Severity::warning, "'{}' is not a ligature, and is ignored",
     "the ligatures are ff, fi, fl, ffi and ffl"},
    {"no-motion", Severity::warning, "there is no '{0}' line: the table gets 0, as it always did",
     "'{0} 1' is probably meant"},
    {"no-code", Severity::warning, "no code on {}: 0 is used",
     "a glyph line is NAME WIDTH KERN CODE"},
    {"no-name", Severity::warning, "there is no 'name' line, so troff cannot ask for this font once it is mounted",
     "add a line 'name {}'"},
    {"unknown-escape", Severity::warning, "unknown escape '{}' in a quoted code is kept as typed",
     R"(the escapes are \n \r \t \b \" \\ \xdd and \ooo)"},
    {"unknown-name", Severity::warning, "{} not in DESC's charset: {}",
     "troff cannot ask for such a glyph by name: add the name to 'charset' in DESC"},
    {"absent-pair", Severity::warning, "{} with a glyph that the font lacks: {}",
     "add the glyph, or remove the pair"},
    {"machine-paper", Severity::note, "the paper size, {}, comes from this machine's {}",
     "name a size in DESC to get the same table on every machine"},
    {"unknown-paper", Severity::warning, "no paper size is found in '{}', so none is stored",
     "name one, such as a4, letter or 11i,8.5i"},

    // Code sets
    {"bad-codeset", Severity::error, "{}", "'iconv -l' lists the code sets of this system"},
    {"bad-character", Severity::error, "glyph name '{0}' is not one valid character of {1}",
     "correct the name, or 'codeset' in DESC"},
    {"looks-like-utf8", Severity::error, "glyph name '{0}' is not one valid character of {1}: the file looks like UTF-8",
     "convert the file with 'iconv -f UTF-8 -t {2}', or say 'codeset UTF-8' in DESC"},
    {"unused-prototype", Severity::warning, "prototype X{} matches no character: {}",
     "'#: prototypes csid' or '#: prototypes length' chooses how characters are classed"},
    {"ambiguous-prototype", Severity::warning, "prototype X{0} is read as the characters of {1}, but may mean character set {0}",
     "IBM's manuals give both meanings: begin the font with '#: prototypes length' or '#: prototypes csid'"},
    {"after-prototype", Severity::warning, "'{}' follows the width of prototype {}, and is ignored",
     "a prototype is Xi WIDTH: put '#' before a remark"},
    {"not-a-prototype", Severity::warning, "'{0}' has a kern, so it is read as a glyph and not as a prototype",
     "a prototype is '{0} WIDTH', with no kern or code; a glyph's name belongs in DESC's charset"},

    // Layout
    {"classic-limit", Severity::error, "{} does not fit a classic table ({})", "{}compile with --wide"},
    {"needs-wide", Severity::error, "a classic table cannot hold {}",
     "compile with --wide, or make a classic device with 'ditfont convert --to ditroff'"},
    {"too-large", Severity::error, "the table would have more than {} bytes", "mount fewer fonts"},
    {"mixed-layouts", Severity::error, "mounted font {} is not laid out as dialect {} lays out a font",
     "remove the '#: dialect' line from the font, or give DESC the same"},
    {"name-runs-on", Severity::warning, "name '{}' has more than {} bytes, and runs on into the internal name",
     "this dialect's own compiler does the same"},
    {"outgrown", Severity::warning, "the font has {0} glyphs, more than {1} allows; it needs 'biggestfont {2}'",
     "troff cannot mount it over a smaller font: put 'biggestfont {2}' in DESC"},
    {"inherited", Severity::warning, "there is no '{0}' line, so the table inherits '{1}' from the font compiled before",
     "the original compilers do the same; give this font its own '{0}'"},
    {"stale-patch", Severity::warning, "the source has changed since it was dumped, so '#: patch' is ignored",
     "remove the '#: patch' lines"},
    {"lost-glyph", Severity::warning, "classic troff loses {}: {}",
     "only the extension block holds that: change the source, or compile with --wide to accept the loss"},
    {"left-out", Severity::note, "{} of {} only in the extension block, and absent for a classic troff", ""},
    {"no-classic", Severity::note, "the table has no classic bytes, since {}: a classic troff cannot use it", ""},

    // ditfont import and add
    {"not-imported", Severity::note, "{} left out: {}", "{}"},
    {"wider-prototype", Severity::note, "the prototypes also give a width to {} that the font lacks", ""},
    {"several-faces", Severity::note, "the first of its faces is taken: {}", "--face chooses another, by name or number"},
    {"no-pairs", Severity::note, "its AFM file is not beside it, so the font has no kern pairs", ""},
    {"fewer-pairs", Severity::note, "it has too many kerned glyphs to try every pair, so pairs of rare characters are left out",
     "with --characters, all pairs of fewer characters are found"},
    {"renamed-face", Severity::warning, "its PostScript name '{}' is not a plain word, so it is called {}", ""},
    {"unknown-encoding", Severity::warning, "its encoding cannot be told, so {}",
     "name its glyphs with --map; groff has maps in devdvi/generate"},
    {"no-glyph-lists", Severity::warning, "this ditfont was built without Adobe's glyph lists, so it knows few glyph names",
     "name the glyphs with --map, or build it with -Dglyph_lists=DIR"},

    // ditfont diff
    {"tables-compared", Severity::note, "it has tables and sources, and its tables are compared",
     "to compare its sources, name {}"},
    {"read-faithfully", Severity::note, "this source has faulty lines, so it is read as --faithful would, as is any other such", ""},
    {"invented-names", Severity::warning, "no DESC gives the special names of this table, so they are invented",
     "put its DESC or DESC.out beside it"},

    // ditfont check
    {"bad-table", Severity::error, "{}", ""},
    {"troff-limit", Severity::error, "{}", "{}"},
    {"long-font-name", Severity::warning, "font name '{}' has more than 2 bytes",
     "classic troff can reach it only through '.fp N XX NAME'"},
    {"too-big-to-mount", Severity::warning, "the font has {} slots, and is too big to mount on {}",
     "{}"},
    {"case-collision", Severity::note, "some names differ only in case: {}",
     "on a disk that ignores case, one font would replace the other"},
    {"missing-table", Severity::error, "{} cannot open {}: {}", "{}"},
    {"wrong-table", Severity::error, "this is the table of font {}, {}", "run 'makedev --all', or put the right table back"},
    {"moved-names", Severity::error, "this was compiled for other special names than DESC.out has, so troff takes the wrong glyph for {}: {}",
     "compile every font, with 'makedev --all'"},
    {"copies-differ", Severity::error, "troff measures font {} from DESC.out, and its driver prints it from this table, but {}",
     "run 'makedev DESC', which writes both"},
    {"unnamed-font", Severity::error, "the font has no name, so {}", "give it a 'name' line"},
    {"source-differs", Severity::warning, "troff does not use what this source says: {}", "run 'makedev {}'"},
    {"not-installed", Severity::warning, "troff cannot load {} with no table: {}", "run 'makedev --all'"},
    {"other-order", Severity::note, "it is {}-endian, so a troff on this machine cannot read it", ""},
    {"not-dpost", Severity::error, "dpost {}", "{}"},
    {"bad-add", Severity::error, "the APS-5's driver takes the codes of {} from {}, but {}", "run 'makedev --dialect=aps {}'"},
    {"no-postscript-name", Severity::warning, "there is no {}, so dpost leaves the font out of %%DocumentFonts",
     "put the font's PostScript name in that file"},
    {"shared-number", Severity::warning, "{} have the same 'internalname', {}: {}",
     "dpost sends the outlines in its -H folder, and lists the font, only for the first that a document uses: give each its own number"},
    {"no-logo", Severity::note, "charlib lacks {}, as Sun's does, so dpost leaves a gap", ""},
    {"repeated-name", Severity::warning, "{} given more than once: {}", "{}"},
    {"missing-ligature", Severity::warning, "ligature '{0}' has no glyph '{1}'",
     "add the glyph, or take '{0}' out of 'ligatures'"},
    {"size-order", Severity::error, "sizes are out of order: {} follows {}",
     "troff searches them in rising order"},
    {"repeated-size", Severity::warning, "size {} is listed twice", ""},
    {"not-aix", Severity::error, "IBM's manual does not allow {}", ""},
    {"not-in-aix-manual", Severity::warning, "IBM's manual does not describe {}", ""},
    {"not-groff", Severity::error, "{} does not accept {}", "{}"},
    {"other-groff", Severity::warning, "{} does not accept {}", "{}"},
    {"not-plan9", Severity::error, "Plan 9's troff does not accept {}", "{}"},
    {"tolerated", Severity::warning, "{}", "{}"},
    {"not-compiled", Severity::note, "troff takes this file, but makedev does not", ""},
    {"repeated-pair", Severity::note, "{} given again with another amount, such as '{} {}'",
     "the later amount wins: remove the line that is not meant"},
    {"position-0", Severity::error,
     "{0} cannot load {1} that DESC does not mount: with {3}, position 0 holds {2} slots, and they have up to {4}: {5}",
     "{6}, and run 'makedev --all'; or mount them with '.fp' over a font that is as large"},
    {"other-padding", Severity::error,
     "'.fp' cannot mount {0} padded to {1} slots, since DESC.out leaves room for {2}: {3}",
     "they were compiled in another dialect, or for another 'biggestfont': run 'makedev --all'"},
    {"no-postpro", Severity::warning, "there is no 'postpro' line, so only 'groff -Z' can use the device",
     "name its postprocessor"},
    {"bitmap-missing", Severity::error, "no bitmap for {} of font {}: {}", ""},
    {"bitmap-width", Severity::error, "the bitmaps disagree with font {} on {}: {}",
     "'ditfont import' prints the widths of a bitmap font"},
    {"bitmap-unused", Severity::warning, "the device has no font {} for these bitmaps", ""},
    {"bitmap-size", Severity::warning, "the file's name says {:g} points, but {}", ""},
    {"prototype-left-out", Severity::note, "{}", "AIX's troff knows prototypes: give it the tables of IBM's makedev"},
    {"bitmap-damaged", Severity::warning, "{}", ""},
};

/// What verify and dump say of a table. These are printed as single lines, without their names.
inline constexpr Message details[] = { // NOLINT(modernize-avoid-c-arrays)
    {"source-fails", Severity::error, "its source does not compile", ""},
    {"source-unreadable", Severity::error, "its source cannot be read", ""},
    {"mounted-font", Severity::error, "mounted {}", ""},
    {"desc-changed", Severity::error, "it agrees with DESC.out, but the source DESC has changed", ""},
    {"no-add-file", Severity::error, "{0}: {1} is missing", ""},
    {"built-faithfully", Severity::note, "its source has faulty lines, and --faithful gives these bytes", ""},
    {"no-names", Severity::error, "a font cannot be read without a sound DESC.out or DESC", ""},
    {"no-table", Severity::error, "{} is mounted at position {}, and has no table", ""},
    {"wrong-checksum", Severity::error, "the checksum of the extension block is wrong", ""},
    {"untrusted", Severity::error, "damaged: the checksum is wrong, so its numbers may be too", ""},
    {"no-round-trip", Severity::error, "{} does not survive dump and compile", ""},
    {"inexact-dump", Severity::error, "the dump does not compile back to the same bytes", ""},
    {"not-dumped", Severity::error, "{}{} (left out)", ""},
    {"dumped-from-mount", Severity::error, "{}{} (its source is made from the mounted copy)", ""},
    {"stale-dumped", Severity::warning, "{} is stale: {} has its names from {}", ""},
    {"lost-add-file", Severity::warning,
     "its F.add is missing, so glyphs with APS-5 pairs keep their stored codes", ""},
    {"renamed-mount", Severity::warning,
     "the name of mounted font {}, '{}', cannot name a source: it is written as {}", ""},
    {"invented-desc", Severity::warning,
     "there is no DESC, so one is invented, with {}: only the font's bytes are true; --desc FILE gives the real names", ""},
    {"was-padded", Severity::note, "{} of padding, as from a tape, are ignored", ""},
    {"line-ends-swapped", Severity::error,
     "every {} seems to have become {}: a transfer in text mode is the likely cause", ""},
    {"dumped-without-desc", Severity::warning,
     "there is no DESC beside it, so the dump is whole, but may not give the same bytes", ""},
};
// clang-format on

/// A message's name, looked up when the program is compiled.
struct MessageId {
    consteval MessageId(const char* id) { // NOLINT(*-explicit-*)
        // An unknown name runs past the end of `details`, which does not compile.
        constexpr auto count = std::size(catalogue);
        for (std::size_t i = 1; message->id != id; ++i)
            message = i < count ? &catalogue[i] : &details[i - count];
    }
    const Message* message = catalogue;
};

} // namespace ditfont
